using System.Text;
using NetVips;

namespace AssetPipeline.Engine.Encode.Legacy;

/// <summary>Writes raw PPM.</summary>
internal static class PnmWriter
{
    public static byte[] Write(Image pixels, EncodeRequest _) =>
        [.. Encoding.ASCII.GetBytes(FormattableString.Invariant($"P6\n{pixels.Width} {pixels.Height}\n255\n")), .. pixels.WriteToMemory<byte>()];
}
