using System.ComponentModel;
using System.Text.Encodings.Web;
using AssetPipeline.Markup.Upgrading;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <summary>Makes an <c>img</c> of one of the build's images responsive in the same box, and leaves any other alone.</summary>
[HtmlTargetElement("img", Attributes = "src", TagStructure = TagStructure.WithoutEndTag)]
public sealed class ImgTagHelper : TagHelper
{
    /// <summary>False leaves this element as it is.</summary>
    public bool Upgrade { get; set; } = true;

    /// <summary>Set by MVC.</summary>
    [ViewContext, HtmlAttributeNotBound, EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>After MVC's tag helpers and the site's own, which may change the URL.</summary>
    public override int Order => 10_000;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var tag = new ImgTag(output.Attributes.Select(attribute => (attribute.Name, attribute.Text())));
        RestoreCssScope(context, output);
        if (!Upgrade || context.Items.ContainsKey(typeof(PictureTagHelper))
            || !"img".Equals(output.TagName, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        // A relative URL depends on a base element, which we cannot see.
        var images = RequestImages.Of(ViewContext.HttpContext);
        if (ImgUpgrade.For(tag, images.Find(tag.Src, pagePath: null)) is not { } upgrade)
        {
            return;
        }

        // MVC reuses the output for the next tag.
        var (attributes, ending) = (output.Attributes.ToList(), output.TagMode == TagMode.SelfClosing ? " />" : ">");
        images.WantsScript |= upgrade.GainsSrcSet;
        output.TagName = null;
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Content.SetHtmlContent(new LateHtml((writer, encoder) =>
            Write(upgrade.On(images.PageFor(writer)), attributes, ending, writer, encoder)));
    }

    private static void Write(Rewrite? rewrite, List<TagHelperAttribute> attributes, string ending, TextWriter writer, HtmlEncoder encoder)
    {
        writer.Write($"{rewrite?.Before}<img{rewrite?.AddedAttributes}");
        foreach (var attribute in attributes)
        {
            writer.Write(' ');
            if (rewrite?.Src is { } src && attribute.Name.Equals("src", StringComparison.OrdinalIgnoreCase))
            {
                writer.Write(src);
            }
            else
            {
                attribute.WriteTo(writer, encoder);
            }
        }

        writer.Write(ending + rewrite?.After);
    }

    private void RestoreCssScope(TagHelperContext context, TagHelperOutput output)
    {
        var hadTagHelper = context.AllAttributes["src"]?.Text().StartsWith("~/", StringComparison.Ordinal) == true
            || context.AllAttributes.ContainsName("asp-append-version");
        if (!hadTagHelper && CssScopes.Of(ViewContext) is { } scope)
        {
            output.Attributes.Add(new(scope));
        }
    }
}
