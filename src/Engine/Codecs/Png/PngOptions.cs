using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Png;

internal enum PngFilter { None, Sub, Up, Average, Paeth, All }

internal sealed record PngSettings(
    int? Compression = null, PngFilter? Filter = null, bool? Palette = null, int? Colors = null, double? Dither = null,
    int? Effort = null, bool Reduce = true) : EncoderSettings;

internal static class PngOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Png);

    public static readonly Option<int?> Compression =
        Format.Declare("Compression", Numbers.Whole(0, 9).OrAuto(), "Auto", "The zlib level.");

    public static readonly Option<PngFilter?> Filter =
        Format.Declare("Filter", Words.Enum(("Adaptive", PngFilter.All)).OrAuto(), "Auto", "The row filter.");

    public static readonly Option<bool?> Palette =
        Format.Declare("Palette", Words.Switch.OrAuto(), "Auto", "Quantises to a palette, at Quality.");

    public static readonly Option<int?> Colors =
        Format.Declare("Colors", Numbers.Whole(2, 256).OrAuto(), "Auto", "The most colours in the palette.");

    public static readonly Option<double?> Dither =
        Format.Declare("Dither", Numbers.Fraction(0, 1).OrAuto(), "Auto", "The strength of dithering.");

    public static readonly Option<int?> Effort =
        Format.Declare("Effort", Numbers.Whole(1, 10).OrAuto(), "Auto", "Time spent on the palette.");

    public static readonly Option<bool> Reduce =
        Format.Declare("Reduce", Words.Switch, "true", "Takes fewer bits, grey or a palette where that loses nothing.");

    public static PngSettings Read(OptionValues values) => new(
        values.Get(Compression), values.Get(Filter), values.Get(Palette), values.Get(Colors),
        values.Get(Dither), values.Get(Effort), values.Get(Reduce));
}
