using System.Text;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Formats;

internal static class Pam
{
    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var type = pixels.Bands == 4 ? "RGB_ALPHA" : "RGB";
        var header = FormattableString.Invariant(
            $"P7\nWIDTH {pixels.Width}\nHEIGHT {pixels.Height}\nDEPTH {pixels.Bands}\nMAXVAL 255\nTUPLTYPE {type}\nENDHDR\n");
        return [.. Encoding.ASCII.GetBytes(header), .. pixels.WriteToMemory<byte>()];
    }
}
