using System.Text;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>Writes raw PPM.</summary>
internal static class PnmWriter
{
    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var header = FormattableString.Invariant($"P6\n{pixels.Width} {pixels.Height}\n255\n");
        return [.. Encoding.ASCII.GetBytes(header), .. pixels.WriteToMemory<byte>()];
    }
}
