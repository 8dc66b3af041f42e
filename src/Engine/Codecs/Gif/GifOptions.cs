using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Gif;

internal sealed record GifSettings(int? Colors = null, double? Dither = null, int? Effort = null) : EncoderSettings;

internal static class GifOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Gif);

    public static readonly Option<int?> Colors =
        Format.Declare("Colors", Numbers.Whole(2, 256).OrAuto(), "Auto", "The most colours in the palette.");

    public static readonly Option<double?> Dither =
        Format.Declare("Dither", Numbers.Fraction(0, 1).OrAuto(), "Auto", "The strength of dithering.");

    public static readonly Option<int?> Effort =
        Format.Declare("Effort", Numbers.Whole(1, 10).OrAuto(), "Auto", "Time spent on the palette.");

    public static GifSettings Read(OptionValues values) => new(values.Get(Colors), values.Get(Dither), values.Get(Effort));
}
