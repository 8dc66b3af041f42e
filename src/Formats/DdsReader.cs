using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Formats;

/// <summary>Reads the largest level of the first surface.</summary>
internal sealed class DdsReader() : MagickReader(MagickFormat.Dds, Describe)
{
    private const int HasAlphaMask = 1, IsCompressed = 4, DimensionField = 132, Texture2D = 3;

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var (isExtended, blocks) = (file.HasAt(84, "DX10"u8), ((header.Width + 3) / 4) * ((header.Height + 3) / 4));
        var length = (file.U32Le(80) & IsCompressed) == 0 ? header.Width * header.Height * (file.U32Le(88) / 8)
            : isExtended ? blocks * (file.U32Le(128) is (>= 70 and <= 72) or (>= 79 and <= 81) ? 8 : 16)
            : blocks * (file.FourCc(84) is "DXT1" or "ATI1" or "BC4U" or "BC4S" ? 8 : 16);
        file.Part(isExtended ? 148 : 128, length);

        // Some writers leave the kind of texture unstated, which ImageMagick refuses.
        var isUnstated = isExtended && file.U32Le(DimensionField) == 0;
        return base.Load(isUnstated ? [.. file[..DimensionField], Texture2D, .. file[(DimensionField + 1)..]] : file, header, request, scope);
    }

    // Even DXT1 has a transparent colour.
    private static SourceHeader Describe(byte[] file) =>
        new(file.U32Le(16), file.U32Le(12)) { HasAlpha = (file.U32Le(80) & (HasAlphaMask | IsCompressed)) != 0 };
}
