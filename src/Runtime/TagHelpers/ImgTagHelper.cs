using System.ComponentModel;
using System.Globalization;
using AssetPipeline.Catalog;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <summary>Turns a plain <c>img</c> of one of the build's images into a responsive picture, and leaves any other alone.</summary>
[HtmlTargetElement("img", Attributes = "[src^='~/']", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement("img", Attributes = "[src^='/']", TagStructure = TagStructure.WithoutEndTag)]
public sealed class ImgTagHelper : TagHelper
{
    /// <summary>False leaves this element as it is.</summary>
    public bool Upgrade { get; set; } = true;

    /// <summary>Set by MVC.</summary>
    [ViewContext, HtmlAttributeNotBound, EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (!Upgrade || context.Items.ContainsKey(typeof(PictureTagHelper)) || output.Attributes.ContainsName("srcset")
            || !TryPixels(output.Text("width"), out var width) || !TryPixels(output.Text("height"), out var height)
            || Find(output.Text("src")) is not { } image)
        {
            return;
        }

        var site = Mvc.SiteOf(ViewContext);
        var attributes = output.AttributesExcept("src", "alt", "sizes", "width", "height");
        if (height is null)
        {
            // The height that we add must not distort the image, and an inline style would overrule the site's own CSS.
            attributes["class"] = $"{output.Text("class")} {Css.ClassOf(Css.Upgraded)}".TrimStart();
            output.PostElement.AppendHtml(site.Options.InlineStyles ? $"<style>{Css.Rule(Css.Upgraded)}</style>" : "");
        }

        var request = new PictureRequest(new(image) { Sizes = output.Text("sizes"), Width = width, Height = height })
        {
            Alt = output.Text("alt"),
            AllowsNoAlt = true,
            Priority = output.Text("fetchpriority") == "high",
            Layout = PictureLayout.None,

            // The site may give the image padding or a background of its own.
            Placeholder = PicturePlaceholder.None,
            Attributes = attributes,
        };
        output.ReplaceWith(PictureMarkup.Build(request, site));
    }

    private static bool TryPixels(string? text, out int? pixels)
    {
        pixels = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number : null;
        return text is null || pixels is not null;
    }

    /// <summary>By now MVC has put the path base in place of the tilde, and perhaps added a version.</summary>
    private ImageAsset? Find(string? url)
    {
        var path = Uri.UnescapeDataString((url ?? "").Split('?', '#')[0]);
        var pathBase = ViewContext.HttpContext.Request.PathBase.Value + "/";
        var isLocal = path.StartsWith(pathBase, StringComparison.OrdinalIgnoreCase) && !path.StartsWith("//", StringComparison.Ordinal);
        var image = isLocal ? LoadedCatalogs.Find(path[pathBase.Length..]) : null;

        // An image made for presets only would show a crop or an icon in place of the file.
        return image is null || image.IsPreset ? null : image;
    }
}
