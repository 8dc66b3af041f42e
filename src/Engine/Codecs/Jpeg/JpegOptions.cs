using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Jpeg;

internal sealed record JpegSettings(bool Progressive = true, bool? Mozjpeg = null, Chroma? Chroma = null) : EncoderSettings;

internal static class JpegOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Jpeg);

    public static readonly Option<bool> Progressive =
        Format.Declare("Progressive", Words.Switch, "true", "Progressive rather than baseline coding.");

    public static readonly Option<bool?> Mozjpeg =
        Format.Declare("Mozjpeg", Words.Switch.OrAuto(), "Auto", "mozjpeg's trellis quantisation and scan search.");

    public static readonly Option<Chroma?> Chroma = Format.Declare("Chroma", EncoderOption.ChromaChoice, "Auto", "Chroma subsampling.");

    public static JpegSettings Read(OptionValues values) => new(values.Get(Progressive), values.Get(Mozjpeg), values.Get(Chroma));
}
