namespace AssetPipeline.Engine.Formats;

/// <summary>What the pipeline knows about one file format.</summary>
/// <param name="Format">The public name of the format.</param>
/// <param name="Name">As written in messages.</param>
/// <param name="Extension">Of the files that we write, without the dot.</param>
/// <param name="MediaType">The HTTP content type.</param>
internal sealed record FormatInfo(ImageFormat Format, string Name, string Extension, string MediaType)
{
    /// <summary>Whether browsers show it in an img element.</summary>
    public bool IsWeb { get; init; }

    public bool HoldsAlpha { get; init; } = true;

    /// <summary>Whether we can write it animated.</summary>
    public bool HoldsAnimation { get; init; }

    public bool CanWrite { get; init; } = true;

    public bool NeedsFormatsPackage { get; init; }

    /// <summary>The longest side, in pixels, of one frame that we can write.</summary>
    public int MaxSide { get; init; } = 10_000_000;

    /// <summary>Part of the cache key: raise it whenever the same pixels and settings give other bytes.</summary>
    public int EncoderVersion { get; init; } = 1;
}
