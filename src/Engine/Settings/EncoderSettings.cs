namespace AssetPipeline.Engine.Settings;

internal enum Chroma { Full, Half, Grey }

internal enum PngFilter { None, Sub, Up, Average, Paeth, All }

internal enum TiffCompression { None, Lzw, Deflate, PackBits, Jpeg }

/// <summary>What the user fixed for one format. Null leaves the choice to the encoder.</summary>
internal abstract record EncoderSettings;

internal sealed record JpegSettings(bool Progressive = true, bool? Mozjpeg = null, Chroma? Chroma = null) : EncoderSettings;

internal sealed record PngSettings(
    int? Compression = null, PngFilter? Filter = null, bool? Palette = null, int? Colors = null, double? Dither = null,
    int? Effort = null, bool Reduce = true) : EncoderSettings;

internal sealed record WebPSettings(
    bool? Lossless = null, bool NearLossless = false, int? AlphaQuality = null, int? Effort = null) : EncoderSettings;

internal sealed record AvifSettings(
    bool Lossless = false, int? Effort = null, Chroma? Chroma = null, int? BitDepth = null) : EncoderSettings;

internal sealed record GifSettings(int? Colors = null, double? Dither = null, int? Effort = null) : EncoderSettings;

internal sealed record TiffSettings(TiffCompression Compression = TiffCompression.Deflate) : EncoderSettings;

internal sealed record BmpSettings(int? BitDepth = null) : EncoderSettings;
