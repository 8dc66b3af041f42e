using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <summary>Puts <see cref="ImageHtml.Script"/> first in the head of a page that has upgraded images.</summary>
[HtmlTargetElement("head")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ImageScriptTagHelper : TagHelper
{
    /// <summary>Set by MVC.</summary>
    [ViewContext, HtmlAttributeNotBound, EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var images = RequestImages.Of(ViewContext.HttpContext);
        output.PreContent.AppendHtml(new LateHtml((writer, _) => images.WriteInHead(writer)));
    }
}
