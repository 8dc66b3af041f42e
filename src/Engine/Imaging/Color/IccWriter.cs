using System.Numerics;
using System.Text;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>Makes the ICC profile that says what a file states by numbers, so that all conversions take one path.</summary>
internal static class IccWriter
{
    /// <param name="primaries">The gamut.</param>
    /// <param name="gamma">The exponent that gives linear light; null for the sRGB curve.</param>
    public static byte[] Write(Primaries primaries, double? gamma)
    {
        byte[] curve = gamma is { } exponent
            ? [.. "para"u8, .. Words(0, 0), .. Fixed(exponent)]
            : [.. "para"u8, .. Words(0, 3 << 16), .. Fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)];
        (string Name, byte[] Data)[] tags =
        [
            ("desc", Text(gamma is null ? primaries.Name ?? "RGB" : "RGB")), ("cprt", Text("CC0")), ("wtpt", Xyz(Primaries.D50)),
            ("rXYZ", Xyz(primaries.Red)), ("gXYZ", Xyz(primaries.Green)), ("bXYZ", Xyz(primaries.Blue)),
            ("rTRC", curve), ("gTRC", curve), ("bTRC", curve),
        ];

        List<byte> table = [.. Words(tags.Length)], body = [];
        var start = 132 + (12 * tags.Length);
        foreach (var (name, data) in tags)
        {
            table.AddRange([.. Encoding.ASCII.GetBytes(name), .. Words(start + body.Count, data.Length)]);
            body.AddRange([.. data, .. new byte[-data.Length & 3]]);
        }

        return
        [
            .. Words(start + body.Count, 0, 0x04300000), .. "mntrRGB XYZ "u8, .. Words((2000 << 16) | 1, 1 << 16, 0), .. "acsp"u8,
            .. new byte[28], .. Xyz(Primaries.D50)[8..], .. new byte[48], .. table, .. body,
        ];
    }

    private static byte[] Text(string text) =>
        [.. "mluc"u8, .. Words(0, 1, 12), .. "enUS"u8, .. Words(2 * text.Length, 28), .. Encoding.BigEndianUnicode.GetBytes(text)];

    private static byte[] Xyz(Vector3 value) => [.. "XYZ "u8, .. Words(0), .. Fixed(value.X, value.Y, value.Z)];

    private static byte[] Fixed(params double[] values) => Words([.. values.Select(value => (int)Math.Round(value * 65536))]);

    private static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => (byte[])[(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value])];
}
