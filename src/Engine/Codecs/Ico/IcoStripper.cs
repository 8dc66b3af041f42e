using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Ico;

internal static class IcoStripper
{
    private const int HeaderLength = 6, EntryLength = 16;

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var count = reader.Seek(4).UInt16();
        var output = new ByteWriter(littleEndian: true, file.Length).Bytes(reader.Seek(0).Take(HeaderLength + (count * EntryLength)).Span);
        Dictionary<long, (int Start, int Length)> moved = [];
        for (var i = 0; i < count; i++)
        {
            var entry = HeaderLength + (i * EntryLength) + 8;
            var (length, start) = (reader.Seek(entry).UInt32(), reader.UInt32());
            if (!moved.TryGetValue(start, out var place))
            {
                var picture = StripPicture(reader.Seek(start).Rest(), length);
                place = moved[start] = (output.Length, picture.Length);
                output.Bytes(picture.Span);
            }

            output.Patch(entry, place.Length, 4).Patch(entry + 4, place.Start, 4);
            if (output.Length > file.Length)
            {
                throw new InvalidDataException("its pictures overlap");
            }
        }

        return output.ToArray();
    }

    private static ReadOnlyMemory<byte> StripPicture(ReadOnlyMemory<byte> data, long statedLength)
    {
        if (data.Span.StartsWith(PngFile.Signature))
        {
            return PngStripper.Strip(data[..PngFile.Read(data).End].ToArray(), OutputMetadata.None);
        }

        // The height counts the rows of the colours and of the one-bit mask, which some writers leave out.
        var dib = DibExtent.Read(data);
        var colors = dib.TablesLength + dib.PlainLength(dib.Bits, dib.Height / 2);
        return new ByteReader(data).TakeAtMost(colors + (statedLength == colors ? 0 : dib.PlainLength(1, dib.Height / 2)));
    }
}
