using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Manifest;

/// <summary>All that one build made of one image.</summary>
/// <param name="Path">Under wwwroot, as on disk, with forward slashes.</param>
/// <param name="Source">Facts about the file.</param>
/// <param name="Main">The image's own variants; those of its first preset when it asks for presets only.</param>
/// <param name="Presets">In the order written.</param>
internal sealed record AssetResult(string Path, ImageSource Source, Rendition Main, IReadOnlyList<Rendition> Presets)
{
    /// <summary>The item's Name metadata, which replaces the file name in the C# member.</summary>
    public string? Name { get; init; }

    public string? Caption { get; init; }

    public string? Credit { get; init; }

    public ImageExif? Exif { get; init; }

    /// <summary>What the source's own URL serves; null when it is dropped.</summary>
    public OutputFile? Original { get; init; }

    /// <summary>The natural size that ShownWidth gave the own file and its copies; null where they have the source's.</summary>
    public Size? HalvedTo { get; init; }

    /// <summary>Whether Original is Light.</summary>
    public bool IsOriginalLight { get; init; }

    /// <summary>The own URL's picture in newer formats, smallest first. Each is named as the source is, with an extension added.</summary>
    public IReadOnlyList<Variant> Copies { get; init; } = [];

    /// <summary>Whether the project sets AssetPipelineLighten.</summary>
    public bool IsProjectLightened { get; init; }

    /// <summary>Whether the item's settings make its variants another picture than the source, and not only a smaller one.</summary>
    public bool IsEdited { get; init; }

    /// <summary>Whether no source names it, and the file at its own URL is its one variant.</summary>
    public bool IsLeftOut => Main.Variants[^1].File == Original;

    /// <summary>Why an image that no source names has variants all the same, in words for the report.</summary>
    public string? VariantsKeptBecause { get; init; }

    /// <summary>The kinds of metadata that the source has and its outputs lack, in words for the report.</summary>
    public IReadOnlyList<string> RemovedMetadata { get; init; } = [];
}

/// <summary>One look of an image, in every size and format.</summary>
/// <param name="Preset">Null for the image itself.</param>
/// <param name="Variants">Best format first and the fallback last, each from narrow to wide. Never empty.</param>
/// <param name="Appearance">Placeholders and colours.</param>
internal sealed record Rendition(string? Preset, IReadOnlyList<Variant> Variants, Appearance Appearance)
{
    public string? Alt { get; init; }

    /// <summary>The sizes attribute for tags that give none.</summary>
    public string? Sizes { get; init; }

    /// <summary>The widest that any page draws it, in CSS pixels; null when that is not known.</summary>
    public int? ShownWidth { get; init; }

    /// <summary>Lighter twins of variants in the best format, for dense screens.</summary>
    public IReadOnlyList<Variant> DenseVariants { get; init; } = [];

    /// <summary>Relative to this rendition's own frame; null when no point or edge was set.</summary>
    public FocalPoint? Focus { get; init; }

    /// <summary>The width in CSS pixels of an image made for fixed densities; null for the others.</summary>
    public int? DisplayWidth { get; init; }
}

internal sealed record Variant(OutputFile File, int Width, int Height, ImageFormat Format, int? Quality, double? Score);

/// <param name="Path">Under the output's wwwroot, with forward slashes and not percent-encoded.</param>
/// <param name="Bytes">The file's length.</param>
/// <param name="Sha256">Lower-case hexadecimal.</param>
internal sealed record OutputFile(string Path, long Bytes, string Sha256);
