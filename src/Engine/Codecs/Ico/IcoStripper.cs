using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Ico;

internal static class IcoStripper
{
    private const int PlaceOffset = 8;

    public static byte[] Strip(byte[] file)
    {
        var entries = IcoEntry.ReadAll(file);
        var directory = file.AsSpan(0, IcoEntry.HeaderLength + (entries.Count * IcoEntry.Length));
        var output = new ByteWriter(littleEndian: true, file.Length).Bytes(directory);
        Dictionary<ReadOnlyMemory<byte>, (int Start, int Length)> moved = [];
        for (var i = 0; i < entries.Count; i++)
        {
            if (!moved.TryGetValue(entries[i].Data, out var place))
            {
                var picture = StripPicture(entries[i]);
                place = moved[entries[i].Data] = (output.Length, picture.Length);
                output.Bytes(picture);
            }

            var fields = IcoEntry.HeaderLength + (i * IcoEntry.Length) + PlaceOffset;
            output.Patch(fields, place.Length, 4).Patch(fields + 4, place.Start, 4);
            if (output.Length > 2L * file.Length)
            {
                throw new InvalidDataException("its pictures overlap");
            }
        }

        return output.ToArray();
    }

    private static byte[] StripPicture(IcoEntry entry)
    {
        if (entry.IsPng)
        {
            return PngStripper.Strip(entry.Data[..PngFile.Read(entry.Data).End].ToArray(), OutputMetadata.None);
        }

        var (dib, pixels, mask) = entry.ReadBitmap();
        return ByteWriter.Join([dib.Tables, pixels, mask ?? default]);
    }
}
