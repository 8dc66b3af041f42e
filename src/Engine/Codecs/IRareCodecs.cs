namespace AssetPipeline.Engine.Codecs;

/// <summary>What the package AssetPipeline.Formats adds.</summary>
internal interface IRareCodecs
{
    /// <summary>Part of the cache key.</summary>
    string Version { get; }

    FormatReader? ReaderOf(ImageFormat format);

    LegacyWriter? WriterOf(ImageFormat format);
}
