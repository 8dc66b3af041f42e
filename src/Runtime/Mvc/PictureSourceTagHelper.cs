using AssetPipeline.Markup;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.TagHelpers;

/// <summary>Inside a <c>picture</c>: another image to show where a media query matches. The first match wins.</summary>
[HtmlTargetElement("picture-source", TagStructure = TagStructure.WithoutEndTag)]
public sealed class PictureSourceTagHelper : TagHelper
{
    /// <inheritdoc cref="PictureSource.Media"/>
    public string? Media { get; set; }

    /// <inheritdoc cref="PictureSource.Image"/>
    public ImageAsset? Image { get; set; }

    /// <inheritdoc cref="PictureSource.Src"/>
    public string? Src { get; set; }

    /// <inheritdoc cref="PictureSource.Preset"/>
    public string? Preset { get; set; }

    /// <inheritdoc cref="PictureSource.Sizes"/>
    public string? Sizes { get; set; }

    /// <inheritdoc cref="PictureSource.Width"/>
    public int? Width { get; set; }

    /// <inheritdoc cref="PictureSource.Height"/>
    public int? Height { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (!context.Items.TryGetValue(typeof(PictureTagHelper), out var item) || item is not PictureTagHelper.Parent picture)
        {
            throw new InvalidOperationException("<picture-source> must be inside a <picture>.");
        }

        var image = PictureRequest.ResolveSource("picture-source", Image, Src, Preset, picture.Image);
        picture.Sources.Add(new(image) { Preset = Preset, Media = Media, Sizes = Sizes, Width = Width, Height = Height });
        output.SuppressOutput();
    }
}
