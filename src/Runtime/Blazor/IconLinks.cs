using AssetPipeline.Components;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace AssetPipeline;

/// <summary>The link tags for a site's favicon and touch icon. It belongs in the page's head.</summary>
public sealed class IconLinks : ComponentBase
{
    /// <summary>An image whose item has <c>Icons="true"</c>, <c>Formats="Svg"</c> or both.</summary>
    [Parameter, EditorRequired]
    public ImageAsset? Image { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder) =>
        builder.AddElements(HeadMarkup.Icons(PictureRequest.Require(nameof(IconLinks), Image), Site.Of(Services)));
}
