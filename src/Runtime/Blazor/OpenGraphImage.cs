using AssetPipeline.Components;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace AssetPipeline;

/// <summary>The meta tags for the picture in a link preview. It belongs in the page's head.</summary>
public sealed class OpenGraphImage : ComponentBase
{
    /// <summary>An image that has the preset, or one of its presets.</summary>
    [Parameter, EditorRequired]
    public ImageAsset? Image { get; set; }

    /// <summary>The name of the preset to show; by default <c>OpenGraph</c>, or else the one that <see cref="Image"/> is.</summary>
    [Parameter]
    public string? Preset { get; set; }

    /// <summary>The alternative text; by default the item's.</summary>
    [Parameter]
    public string? Alt { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder) =>
        builder.AddElements(HeadMarkup.OpenGraph(PictureRequest.Require(nameof(OpenGraphImage), Image), Preset, Alt, Site.Of(Services)));
}
