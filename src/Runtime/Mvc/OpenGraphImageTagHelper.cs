using System.ComponentModel;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <inheritdoc cref="OpenGraphImage"/>
[HtmlTargetElement("open-graph-image", TagStructure = TagStructure.WithoutEndTag)]
public sealed class OpenGraphImageTagHelper : TagHelper
{
    /// <inheritdoc cref="OpenGraphImage.Image"/>
    public ImageAsset? Image { get; set; }

    /// <inheritdoc cref="OpenGraphImage.Preset"/>
    public string? Preset { get; set; }

    /// <summary>Set by MVC.</summary>
    [ViewContext, HtmlAttributeNotBound, EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output) => output.ReplaceWith(
        HeadMarkup.OpenGraph(PictureRequest.Require("open-graph-image", Image), Preset, output.Text("alt"), Mvc.SiteOf(ViewContext)));
}
