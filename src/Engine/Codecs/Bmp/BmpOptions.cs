using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Bmp;

internal sealed record BmpSettings(int? BitDepth = null) : EncoderSettings;

internal static class BmpOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Bmp);

    public static readonly Option<int?> BitDepth =
        Format.Declare("BitDepth", EncoderOption.Depths(1, 4, 8, 16, 24, 32), "Auto", "Bits per pixel.");

    public static BmpSettings Read(OptionValues values) => new(values.Get(BitDepth));
}
