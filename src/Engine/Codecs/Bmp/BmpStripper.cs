using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>
/// Keeps the header, the palette, the pixels and an embedded profile; drops gaps, trailing bytes and a linked profile's path.
/// </summary>
internal static class BmpStripper
{
    private const int FileHeaderLength = 14, V5HeaderLength = 124;
    private const int ColorSpaceOffset = FileHeaderLength + 56, ProfileOffset = FileHeaderLength + 112;

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        if (reader.Text(2) != "BM")
        {
            throw new InvalidDataException("it does not begin as a BMP does");
        }

        var pixelsStart = reader.Seek(10).UInt32();
        var dib = DibExtent.Read(file.AsMemory(FileHeaderLength));
        if (pixelsStart < FileHeaderLength + dib.HeaderLength)
        {
            throw new InvalidDataException("its pixels begin inside its header");
        }

        var tables = reader.Take(Math.Min(dib.TablesLength, pixelsStart - FileHeaderLength));
        var pixels = Pixels(dib, reader.Seek(pixelsStart).Rest());
        var output = new ByteWriter(littleEndian: true, file.Length).Text("BM").Zeros(8).UInt32(FileHeaderLength + tables.Length);
        output.Bytes(tables.Span).Bytes(pixels.Span);
        if (dib.HeaderLength >= 24 && dib.StatedLength > pixels.Length)
        {
            output.Patch(FileHeaderLength + 20, pixels.Length, 4);
        }

        if (dib.HeaderLength == V5HeaderLength)
        {
            MoveProfile(reader, output);
        }

        return output.Patch(2, output.Length, 4).ToArray();
    }

    private static void MoveProfile(ByteReader source, ByteWriter output)
    {
        // The names of the colour spaces are stored backwards.
        var (space, start, length) =
            (source.Seek(ColorSpaceOffset).Text(4), FileHeaderLength + source.Seek(ProfileOffset).UInt32(), source.UInt32());
        var fileLength = source.Position + source.Remaining;
        if (space == "DEBM" && start + length <= fileLength && output.Length + length <= fileLength)
        {
            output.Patch(ProfileOffset, output.Length - FileHeaderLength, 4).Bytes(IccScrubber.Scrub(source.Seek(start).Take(length)).Span);
        }
        else if (space is "DEBM" or "KNIL")
        {
            "BGRs"u8.CopyTo(output.Patch(ProfileOffset, 0, 8).Written[ColorSpaceOffset..]);
        }
    }

    private static ReadOnlyMemory<byte> Pixels(DibExtent dib, ReadOnlyMemory<byte> rest) => dib switch
    {
        { Compression: DibExtent.Rle8 or DibExtent.Rle4 } or { Compression: DibExtent.Jpeg, Bits: 24, HeaderLength: 64 } =>
            rest[..RunsLength(dib, rest.Span)],
        { Compression: DibExtent.Jpeg } => JpegStripper.Strip(rest.ToArray(), OutputMetadata.None),
        { Compression: DibExtent.Png } => PngStripper.Strip(rest.ToArray(), OutputMetadata.None),

        // OS/2 gives this number to Huffman coding.
        { Compression: DibExtent.BitFields, Bits: 1 } => new ByteReader(rest).TakeAtMost(dib.StatedLength > 0 ? dib.StatedLength : rest.Length),
        _ => new ByteReader(rest).TakeAtMost(dib.PlainLength(dib.Bits, dib.Height)),
    };

    private static int RunsLength(DibExtent dib, ReadOnlySpan<byte> data)
    {
        var position = 0;
        while (position + 2 <= data.Length)
        {
            var (count, code) = (data[position], data[position + 1]);
            if ((count, code) == (0, 1))
            {
                return position + 2;
            }

            // A run, the end of a line, a jump, or literal pixels padded to two bytes.
            position += count > 0 ? (dib.Bits == 24 ? 4 : 2) : code switch { 0 => 2, 2 => 4, _ => 2 + (((code * dib.Bits) + 15) / 16 * 2) };
        }

        return data.Length;
    }
}
