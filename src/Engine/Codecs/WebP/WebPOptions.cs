using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.WebP;

internal sealed record WebPSettings(
    bool? Lossless = null, bool NearLossless = false, int? AlphaQuality = null, int? Effort = null) : EncoderSettings;

internal static class WebPOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.WebP);

    public static readonly Option<bool?> Lossless = Format.Declare("Lossless", Words.Switch.OrAuto(), "Auto", "Lossless coding.");

    public static readonly Option<bool> NearLossless =
        Format.Declare("NearLossless", Words.Switch, "false", "Lossless coding of pixels smoothed by Quality.");

    public static readonly Option<int?> AlphaQuality =
        Format.Declare("AlphaQuality", Numbers.Whole(0, 100, "%").OrAuto(), "Auto", "The alpha channel's quality.");

    public static readonly Option<int?> Effort =
        Format.Declare("Effort", Numbers.Whole(0, 6).OrAuto(), "Auto", "Time spent on saving bytes.");

    public static WebPSettings Read(OptionValues values) => new(
        values.Get(Lossless), values.Get(NearLossless), values.Get(AlphaQuality), values.Get(Effort));
}
