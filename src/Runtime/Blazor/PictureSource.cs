using AssetPipeline.Markup;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;

namespace AssetPipeline;

/// <summary>Inside a <see cref="Picture"/>: another image to show where a media query matches. The first match wins.</summary>
public sealed class PictureSource : ComponentBase
{
    /// <summary>The media query, such as <c>(max-width: 640px)</c>.</summary>
    [Parameter, EditorRequired]
    public string? Media { get; set; }

    /// <summary>The image or preset.</summary>
    [Parameter]
    public ImageAsset? Image { get; set; }

    /// <summary>In place of <see cref="Image"/>: its path.</summary>
    [Parameter]
    public string? Src { get; set; }

    /// <summary>The name of the preset to show. With no <see cref="Image"/> or <see cref="Src"/>, it is one of the picture's image.</summary>
    [Parameter]
    public string? Preset { get; set; }

    /// <summary>The <c>sizes</c> attribute; by default the picture's.</summary>
    [Parameter]
    public string? Sizes { get; set; }

    /// <summary>The width to show it at, in CSS pixels; by default the picture's.</summary>
    [Parameter]
    public int? Width { get; set; }

    /// <summary>The height to show it at, in CSS pixels; by default the picture's.</summary>
    [Parameter]
    public int? Height { get; set; }

    /// <inheritdoc/>
    protected override void OnInitialized() => throw new InvalidOperationException("<PictureSource> must be directly inside a <Picture>.");

    // A picture needs its sources before it renders. Rendered children would report in too late and, under @if, out of order.
#pragma warning disable BL0006
    internal static List<SizedImage> ReadAll(RenderFragment? content, ImageAsset ofPicture)
    {
        if (content is null)
        {
            return [];
        }

        using var builder = new RenderTreeBuilder();
        content(builder);
        var frames = builder.GetFrames();
        var sources = new List<PictureSource>();
        foreach (var frame in frames.Array.AsSpan(0, frames.Count))
        {
            switch (frame.FrameType)
            {
                case RenderTreeFrameType.Component when frame.ComponentType == typeof(PictureSource):
                    sources.Add(new());
                    break;
                case RenderTreeFrameType.Attribute:
                    sources[^1].Set(frame.AttributeName, frame.AttributeValue);
                    break;
                case RenderTreeFrameType.Region:
                case RenderTreeFrameType.Text when string.IsNullOrWhiteSpace(frame.TextContent):
                case RenderTreeFrameType.Markup when string.IsNullOrWhiteSpace(frame.MarkupContent):
                    break;
                default:
                    throw new InvalidOperationException("<Picture> can hold only <PictureSource> elements. Move the rest outside it.");
            }
        }

        return sources.ConvertAll(source => new SizedImage(
            PictureRequest.ResolveSource(nameof(PictureSource), source.Image, source.Src, source.Preset, ofPicture))
        {
            Preset = source.Preset,
            Media = source.Media,
            Sizes = source.Sizes,
            Width = source.Width,
            Height = source.Height,
        });
    }
#pragma warning restore BL0006

    private void Set(string name, object? value) => _ = name.ToUpperInvariant() switch
    {
        "MEDIA" => Media = (string?)value,
        "IMAGE" => Image = (ImageAsset?)value,
        "SRC" => Src = (string?)value,
        "PRESET" => Preset = (string?)value,
        "SIZES" => Sizes = (string?)value,
        "WIDTH" => Width = (int?)value,
        "HEIGHT" => (object?)(Height = (int?)value),
        _ => throw new InvalidOperationException($"<PictureSource> has no parameter '{name}'. Attributes for the img go on <Picture>."),
    };
}
