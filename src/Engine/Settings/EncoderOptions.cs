using AssetPipeline.Engine.Settings.Values;
using static AssetPipeline.ImageFormat;

namespace AssetPipeline.Engine.Settings;

/// <summary>Item metadata for one format's encoder. Auto leaves the choice to the content and the build's effort.</summary>
internal static class EncoderOptions
{
    private static readonly Parser<Chroma?> ChromaChoice = Words.Choice(
        ("4:4:4", Chroma.Full), ("4:2:0", Chroma.Half), ("Grey", Chroma.Grey),
        ("444", Chroma.Full), ("420", Chroma.Half), ("4:0:0", Chroma.Grey)).OrAuto();

    public static readonly Option<bool> JpegProgressive =
        Declare(Jpeg, "Progressive", Words.Switch, "true", "Progressive rather than baseline coding.");
    public static readonly Option<bool?> JpegMozjpeg =
        Declare(Jpeg, "Mozjpeg", Words.Switch.OrAuto(), "Auto", "mozjpeg's trellis quantisation and scan search.");
    public static readonly Option<Chroma?> JpegChroma = Declare(Jpeg, "Chroma", ChromaChoice, "Auto", "Chroma subsampling.");

    public static readonly Option<int?> PngCompression =
        Declare(Png, "Compression", Numbers.Whole(0, 9).OrAuto(), "Auto", "The zlib level.");
    public static readonly Option<PngFilter?> PngFilter =
        Declare(Png, "Filter", Words.Enum(("Adaptive", Settings.PngFilter.All)).OrAuto(), "Auto", "The row filter.");
    public static readonly Option<bool?> PngPalette =
        Declare(Png, "Palette", Words.Switch.OrAuto(), "Auto", "Quantises to a palette, at Quality.");
    public static readonly Option<int?> PngColors =
        Declare(Png, "Colors", Numbers.Whole(2, 256).OrAuto(), "Auto", "The most colours in the palette.");
    public static readonly Option<double?> PngDither =
        Declare(Png, "Dither", Numbers.Fraction(0, 1).OrAuto(), "Auto", "The strength of dithering.");
    public static readonly Option<int?> PngEffort =
        Declare(Png, "Effort", Numbers.Whole(1, 10).OrAuto(), "Auto", "Time spent on the palette.");
    public static readonly Option<bool> PngReduce =
        Declare(Png, "Reduce", Words.Switch, "true", "Takes fewer bits, grey or a palette where that loses nothing.");

    public static readonly Option<bool?> WebPLossless = Declare(WebP, "Lossless", Words.Switch.OrAuto(), "Auto", "Lossless coding.");
    public static readonly Option<bool> WebPNearLossless =
        Declare(WebP, "NearLossless", Words.Switch, "false", "Lossless coding of pixels smoothed by Quality.");
    public static readonly Option<int?> WebPAlphaQuality =
        Declare(WebP, "AlphaQuality", Numbers.Whole(0, 100, "%").OrAuto(), "Auto", "The alpha channel's quality.");
    public static readonly Option<int?> WebPEffort =
        Declare(WebP, "Effort", Numbers.Whole(0, 6).OrAuto(), "Auto", "Time spent on saving bytes.");

    public static readonly Option<bool> AvifLossless = Declare(Avif, "Lossless", Words.Switch, "false", "Lossless coding.");
    public static readonly Option<int?> AvifEffort =
        Declare(Avif, "Effort", Numbers.Whole(0, 9).OrAuto(), "Auto", "Time spent on saving bytes.");
    public static readonly Option<Chroma?> AvifChroma = Declare(Avif, "Chroma", ChromaChoice, "Auto", "Chroma subsampling.");
    public static readonly Option<int?> AvifBitDepth = Declare(Avif, "BitDepth", Depths(8, 10, 12), "Auto", "Bits per channel.");

    public static readonly Option<int?> GifColors =
        Declare(Gif, "Colors", Numbers.Whole(2, 256).OrAuto(), "Auto", "The most colours in the palette.");
    public static readonly Option<double?> GifDither =
        Declare(Gif, "Dither", Numbers.Fraction(0, 1).OrAuto(), "Auto", "The strength of dithering.");
    public static readonly Option<int?> GifEffort =
        Declare(Gif, "Effort", Numbers.Whole(1, 10).OrAuto(), "Auto", "Time spent on the palette.");

    public static readonly Option<TiffCompression> TiffCompression =
        Declare(Tiff, "Compression", Words.Enum<TiffCompression>(), "Deflate", "All are lossless but Jpeg.");

    public static readonly Option<int?> BmpBitDepth = Declare(Bmp, "BitDepth", Depths(1, 4, 8, 16, 24, 32), "Auto", "Bits per pixel.");

    public static EncoderSettings? For(ImageFormat format, OptionValues s) => format switch
    {
        Jpeg => new JpegSettings(s.Get(JpegProgressive), s.Get(JpegMozjpeg), s.Get(JpegChroma)),
        Png => new PngSettings(
            s.Get(PngCompression), s.Get(PngFilter), s.Get(PngPalette),
            s.Get(PngColors), s.Get(PngDither), s.Get(PngEffort), s.Get(PngReduce)),
        WebP => new WebPSettings(s.Get(WebPLossless), s.Get(WebPNearLossless), s.Get(WebPAlphaQuality), s.Get(WebPEffort)),
        Avif => new AvifSettings(s.Get(AvifLossless), s.Get(AvifEffort), s.Get(AvifChroma), s.Get(AvifBitDepth)),
        Gif => new GifSettings(s.Get(GifColors), s.Get(GifDither), s.Get(GifEffort)),
        Tiff => new TiffSettings(s.Get(TiffCompression)),
        Bmp => new BmpSettings(s.Get(BmpBitDepth)),
        _ => null,
    };

    private static Parser<int?> Depths(params int[] bits) => Words.Choice([.. bits.Select(count => ($"{count}", count))]).OrAuto();

    private static Option<T> Declare<T>(ImageFormat format, string name, Parser<T> parser, string defaultText, string help) =>
        new($"{format}{name}", parser, defaultText, help) { Affects = Affects.Outputs, Format = format };
}
