using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>One source file and what to make of it.</summary>
internal sealed record ImageJob(FileStamp File, ImageSettings Settings, OriginalMode Original)
{
    /// <summary>Whether to make the pair of pictures for the report's slider.</summary>
    public bool WantsComparison { get; init; }

    /// <summary>The formats in which a light original may get a copy.</summary>
    public IReadOnlyList<ImageFormat> CopyFormats { get; init; } = [];

    /// <summary>Whether no source names it, so that its own URL takes the place of its variants where it can.</summary>
    public bool IsUnused { get; init; }

    /// <summary>Set when its settings are wrong: it is only decoded, so that a fault in the file is told in the same build.</summary>
    public bool IsOnlyChecked { get; init; }
}

/// <summary>Everything made of one source, still in memory.</summary>
internal sealed record ProcessedImage(
    ImageSource Source, ImageExif? Exif, IReadOnlyList<string> RemovedMetadata, ProcessedRendition? Own,
    IReadOnlyList<ProcessedRendition> Presets, ProcessedOriginal? Original, IReadOnlyList<Diagnostic> Warnings, int Encoded)
{
    public EditorialText Text { get; init; } = EditorialText.None;

    /// <summary>Why an unused image has variants all the same.</summary>
    public string? VariantsKeptBecause { get; init; }

    public IEnumerable<ProcessedRendition> Renditions => Own is null ? Presets : Presets.Prepend(Own);
}

/// <summary>What the source's own URL serves.</summary>
internal sealed record ProcessedOriginal(byte[] Bytes)
{
    /// <summary>Whether anything that looks the same at the source's size may replace it.</summary>
    public bool IsOriginalLight { get; init; }

    /// <summary>The natural size that ShownWidth gave it and its copies; null where they have the source's.</summary>
    public Size? HalvedTo { get; init; }

    /// <summary>In newer formats, smallest first.</summary>
    public IReadOnlyList<Output> Copies { get; init; } = [];

    /// <summary>The formats in which a light file was not tried, for the memory that its size would take.</summary>
    public IReadOnlyList<ImageFormat> TooLargeFor { get; init; } = [];
}

/// <summary>It has no outputs where the own URL takes their place.</summary>
internal sealed record ProcessedRendition(string? Preset, OptionValues Settings, Survey Survey, IReadOnlyList<Output> Outputs)
{
    public IReadOnlyList<Output> DenseOutputs { get; init; } = [];

    public FocalPoint? Focus { get; init; }

    public int? DisplayWidth { get; init; }

    public (Output Before, Output After)? Comparison { get; init; }

    /// <summary>As the manifests describe it, once its outputs have names.</summary>
    public Rendition With(IReadOnlyList<Variant> variants, IReadOnlyList<Variant> dense) => new(Preset, variants, Survey.Appearance)
    {
        DenseVariants = dense,
        ShownWidth = Settings.Get(OutputOptions.ShownWidth),

        // Alt="" marks decoration, which is not the same as having no Alt.
        Alt = Settings.Get(OutputOptions.Alt) ?? (Settings.IsSet(OutputOptions.Alt) ? "" : null),
        Sizes = Settings.Get(SizeOptions.Sizes),
        Focus = Focus,
        DisplayWidth = DisplayWidth,
    };
}
