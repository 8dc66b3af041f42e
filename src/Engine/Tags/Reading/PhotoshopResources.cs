using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Photoshop's image resources, which also carry IPTC.</summary>
internal static class PhotoshopResources
{
    public const int Iptc = 0x404, JpegQuality = 0x406, Thumbnail = 0x40C, ThumbnailHeaderLength = 28;

    public static Dictionary<int, ReadOnlyMemory<byte>> Read(ReadOnlyMemory<byte> data)
    {
        Dictionary<int, ReadOnlyMemory<byte>> resources = [];
        var reader = new ByteReader(data);
        while (reader.Remaining >= 12 && reader.Text(4) == "8BIM")
        {
            var id = reader.UInt16();

            // A name, padded so that it is even together with its length byte.
            reader.TakeAtMost(reader.Byte() | 1);
            var length = reader.Remaining >= 4 ? reader.UInt32() : 0;
            resources.TryAdd(id, reader.TakeAtMost(length));
            reader.TakeAtMost(length & 1);
        }

        return resources;
    }
}
