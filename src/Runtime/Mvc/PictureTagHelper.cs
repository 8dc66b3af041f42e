using System.ComponentModel;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <summary>
/// A responsive picture, from a <c>picture</c> element with <c>image</c> or <c>src</c>. Other attributes, <c>alt</c> among them,
/// go to the <c>img</c> element. A hand-written <c>picture</c> is left alone.
/// </summary>
[HtmlTargetElement("picture")]
public sealed class PictureTagHelper : TagHelper
{
    /// <inheritdoc cref="Picture.Image"/>
    public ImageAsset? Image { get; set; }

    /// <inheritdoc cref="Picture.Src"/>
    public string? Src { get; set; }

    /// <inheritdoc cref="Picture.Preset"/>
    public string? Preset { get; set; }

    /// <inheritdoc cref="Picture.Priority"/>
    public bool Priority { get; set; }

    /// <inheritdoc cref="Picture.Layout"/>
    public PictureLayout Layout { get; set; }

    /// <inheritdoc cref="Picture.Sizes"/>
    public string? Sizes { get; set; }

    /// <inheritdoc cref="Picture.Width"/>
    public int? Width { get; set; }

    /// <inheritdoc cref="Picture.Height"/>
    public int? Height { get; set; }

    /// <summary>What shows until the image has loaded; by default that of <see cref="PictureOptions"/>.</summary>
    // Not nullable, because Razor accepts a bare member name only for a plain enum.
    public PicturePlaceholder Placeholder { get; set; }

    /// <inheritdoc cref="Picture.Dark"/>
    public ImageAsset? Dark { get; set; }

    /// <summary>Set by MVC.</summary>
    [ViewContext, HtmlAttributeNotBound, EditorBrowsable(EditorBrowsableState.Never)]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var isOurs = context.AllAttributes.ContainsName("image") || context.AllAttributes.ContainsName("src");
        var image = isOurs ? PictureRequest.Resolve("picture", Image, Src) : null;

        // Also tells an img in a hand-written picture to stay as it is.
        var sources = new List<SizedImage>();
        context.Items[typeof(PictureTagHelper)] = new Parent(image, sources);
        var content = await output.GetChildContentAsync();
        if (image is null)
        {
            output.Content.SetHtmlContent(content);
            ViewFacts.Of(ViewContext).RestoreCssScope(output);
            return;
        }

        if (!content.IsEmptyOrWhiteSpace)
        {
            throw new InvalidOperationException("<picture image> can hold only <picture-source> elements. Move the rest outside it.");
        }

        var main = new SizedImage(image) { Preset = Preset, Sizes = Sizes, Width = Width, Height = Height };
        var request = new PictureRequest(main)
        {
            Alternatives = [.. sources, .. PictureRequest.ForDark(Dark, Preset)],
            Alt = output.Text("alt"),
            Priority = Priority,
            Layout = Layout,
            StaysInDocument = true,
            Placeholder = context.AllAttributes.ContainsName("placeholder") ? Placeholder : null,
            Attributes = output.AttributesExcept("alt"),
        };
        output.ReplaceWith(PictureMarkup.Build(request, Mvc.SiteOf(ViewContext)));
    }

    /// <summary>What the tags inside a picture see of it. A hand-written one has no image.</summary>
    internal sealed record Parent(ImageAsset? Image, List<SizedImage> Sources);
}
