using System.Globalization;
using System.Text;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Formats;

internal static class Pam
{
    public static SourceHeader ReadHeader(byte[] file)
    {
        var end = file.AsSpan().IndexOf("ENDHDR"u8);
        var lines = Encoding.ASCII.GetString(file.Part(0, end)).Split('\n', StringSplitOptions.TrimEntries);
        var (width, height, depth, white) = (Number("WIDTH"), Number("HEIGHT"), Number("DEPTH"), Number("MAXVAL"));
        var model = Field("TUPLTYPE")?.StartsWith("CMYK", StringComparison.Ordinal) == true ? ColorModel.Cmyk
            : depth < 3 ? ColorModel.Grey : ColorModel.Rgb;
        var hasAlpha = model == ColorModel.Cmyk ? depth > 4 : depth % 2 == 0;
        return (double)width * height * depth * (white > 255 ? 2 : 1) <= file.Length - end - "ENDHDR\n".Length
            ? new(width, height) { HasAlpha = hasAlpha, BitDepth = int.Log2(white) + 1, Color = ColorEncoding.Of(model) }
            : throw new EndOfStreamException();

        string? Field(string name) => lines.LastOrDefault(line => line.StartsWith(name, StringComparison.Ordinal))?[name.Length..].Trim();

        int Number(string name) => int.TryParse(Field(name), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new InvalidDataException($"its header has no valid {name}");
    }

    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var type = pixels.Bands == 4 ? "RGB_ALPHA" : "RGB";
        var header = FormattableString.Invariant(
            $"P7\nWIDTH {pixels.Width}\nHEIGHT {pixels.Height}\nDEPTH {pixels.Bands}\nMAXVAL 255\nTUPLTYPE {type}\nENDHDR\n");
        return [.. Encoding.ASCII.GetBytes(header), .. pixels.WriteToMemory<byte>()];
    }
}
