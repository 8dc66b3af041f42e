using AssetPipeline.Engine.Encode.Legacy;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Formats;

/// <summary>What the pipeline knows about one file format.</summary>
/// <param name="Format">The public name of the format.</param>
/// <param name="Name">As written in messages.</param>
/// <param name="Extension">Of the files that we write, without the dot.</param>
/// <param name="MediaType">The HTTP content type.</param>
internal sealed record FormatInfo(ImageFormat Format, string Name, string Extension, string MediaType)
{
    /// <summary>Tells the format from a file's bytes and name.</summary>
    public required Func<byte[], string, bool> Recognizes { get; init; }

    /// <summary>Whether other formats' files can look like it, so that it is tried last.</summary>
    public bool HasWeakSignature { get; init; }

    /// <summary>Null when AssetPipeline.Formats has the reader.</summary>
    public FormatReader? Reader { get; init; }

    /// <summary>Null when libvips or AssetPipeline.Formats writes it.</summary>
    public LegacyWriter? Writer { get; init; }

    /// <summary>Whether browsers show it in an img element.</summary>
    public bool IsWeb { get; init; }

    public bool HoldsAlpha { get; init; } = true;

    /// <summary>Whether we can write it animated.</summary>
    public bool HoldsAnimation { get; init; }

    public bool CanWrite { get; init; } = true;

    public bool NeedsFormatsPackage => Reader is null;

    /// <summary>The longest side, in pixels, of one frame that we can write.</summary>
    public int MaxSide { get; init; } = 10_000_000;

    /// <summary>Part of the cache key: raise it whenever the same pixels and settings give other bytes.</summary>
    public int EncoderVersion { get; init; } = 1;
}
