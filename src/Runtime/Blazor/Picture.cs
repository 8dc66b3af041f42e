using AssetPipeline.Components;
using AssetPipeline.Markup;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace AssetPipeline;

/// <summary>A responsive picture: every format and width, a size that keeps the page still, and a placeholder.</summary>
public sealed class Picture : ComponentBase
{
    /// <summary>The image, such as <c>Images.Hero</c>.</summary>
    [Parameter]
    public ImageAsset? Image { get; set; }

    /// <summary>In place of <see cref="Image"/>: its path, such as <c>images/hero.jpg</c>. An unknown one gives a plain img.</summary>
    [Parameter]
    public string? Src { get; set; }

    /// <summary>The name of the image's preset to show, such as <c>Card</c>. It also applies to <see cref="Dark"/>.</summary>
    [Parameter]
    public string? Preset { get; set; }

    /// <summary>The alternative text; empty for decoration. By default the image's own. With neither, a warning is logged.</summary>
    [Parameter]
    public string? Alt { get; set; }

    /// <summary>For the page's main picture: loads it at once and ahead of other images.</summary>
    [Parameter]
    public bool Priority { get; set; }

    /// <summary>How the picture takes up room.</summary>
    [Parameter]
    public PictureLayout Layout { get; set; }

    /// <summary>The <c>sizes</c> attribute, in place of the one that the layout gives.</summary>
    [Parameter]
    public string? Sizes { get; set; }

    /// <summary>The width to show it at, in CSS pixels.</summary>
    [Parameter]
    public int? Width { get; set; }

    /// <summary>The height to show it at, in CSS pixels. With <see cref="Width"/>, a box that the image covers.</summary>
    [Parameter]
    public int? Height { get; set; }

    /// <summary>What shows until the image has loaded; by default that of <see cref="PictureOptions"/>.</summary>
    [Parameter]
    public PicturePlaceholder? Placeholder { get; set; }

    /// <summary>The image for visitors who prefer a dark colour scheme.</summary>
    [Parameter]
    public ImageAsset? Dark { get; set; }

    /// <summary><see cref="PictureSource"/> elements.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>All other attributes, which go to the <c>img</c> element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        // A row of data with no picture must not fail the page, as it would not with an img.
        var image = PictureRequest.Resolve(nameof(Picture), Image, Image is null ? Src ?? "" : Src);
        var main = new SizedImage(image) { Preset = Preset, Sizes = Sizes, Width = Width, Height = Height };
        var request = new PictureRequest(Complete(main))
        {
            Alternatives = [.. PictureSource.ReadAll(ChildContent, image).Concat(PictureRequest.ForDark(Dark, Preset)).Select(Complete)],
            Alt = Alt,
            Priority = Priority,
            Layout = Layout,
            Placeholder = Placeholder,
            Attributes = AdditionalAttributes ?? new Dictionary<string, object>(),
        };
        builder.AddElements(PictureMarkup.Build(request, Site.Of(Services)));
    }

    private SizedImage Complete(SizedImage sized) => sized with { Image = PrerenderedImages.Complete(sized.Image, this, Services) };
}
