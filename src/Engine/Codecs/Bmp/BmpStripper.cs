using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>
/// Keeps the header, the palette, the pixels and an embedded profile; drops gaps, trailing bytes and a linked profile's path.
/// </summary>
internal static class BmpStripper
{
    private const int FileLengthOffset = 2, PixelsLengthOffset = BmpFile.HeaderLength + 20;

    public static byte[] Strip(byte[] file)
    {
        var (dib, data, profile) = BmpFile.Read(file);
        var pixels = dib.Wraps is { } format
            ? ImageFormats.Of(format).Stripper(data.ToArray(), OutputMetadata.None)
            : dib.Pixels(data, dib.Height);
        var output = new ByteWriter(littleEndian: true, file.Length).Text("BM").Zeros(8).UInt32(BmpFile.HeaderLength + dib.Tables.Length);
        output.Bytes(dib.Tables.Span).Bytes(pixels.Span);
        if (dib.StatedLength > pixels.Length)
        {
            output.Patch(PixelsLengthOffset, pixels.Length, 4);
        }

        // A profile that lies over the pixels would bring back what has been dropped.
        if (profile is not null && output.Length + profile.Length <= file.Length)
        {
            output.Patch(BmpFile.ProfileOffset, output.Length - BmpFile.HeaderLength, 4).Bytes(profile);
        }
        else if (dib.HeaderLength == Dib.V5Header && new ByteReader(file).Seek(BmpFile.ColorSpaceOffset).Text(4) is "DEBM" or "KNIL")
        {
            "BGRs"u8.CopyTo(output.Patch(BmpFile.ProfileOffset, 0, 8).Written[BmpFile.ColorSpaceOffset..]);
        }

        return output.Patch(FileLengthOffset, output.Length, 4).ToArray();
    }
}
