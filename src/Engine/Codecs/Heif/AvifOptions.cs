using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Heif;

internal sealed record AvifSettings(
    bool Lossless = false, int? Effort = null, Chroma? Chroma = null, int? BitDepth = null) : EncoderSettings;

internal static class AvifOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Avif);

    public static readonly Option<bool> Lossless = Format.Declare("Lossless", Words.Switch, "false", "Lossless coding.");

    public static readonly Option<int?> Effort =
        Format.Declare("Effort", Numbers.Whole(0, 9).OrAuto(), "Auto", "Time spent on saving bytes.");

    public static readonly Option<Chroma?> Chroma = Format.Declare("Chroma", EncoderOption.ChromaChoice, "Auto", "Chroma subsampling.");

    public static readonly Option<int?> BitDepth = Format.Declare("BitDepth", EncoderOption.Depths(8, 10, 12), "Auto", "Bits per channel.");

    public static AvifSettings Read(OptionValues values) => new(
        values.Get(Lossless), values.Get(Effort), values.Get(Chroma), values.Get(BitDepth));
}
