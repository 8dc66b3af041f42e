using MetadataExtractor.Formats.Iptc;
using MetadataExtractor.Formats.Photoshop;
using MetadataExtractor.IO;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Photoshop's image resources, which also carry IPTC.</summary>
internal sealed class PhotoshopResources
{
    private const int ThumbnailHeaderLength = 28;

    // The library adds the names of paths and plug-ins to a static dictionary as it reads.
    private static readonly object Reading = new();

    private readonly PhotoshopDirectory _resources;

    private PhotoshopResources(byte[] data)
    {
        lock (Reading)
        {
            var directories = new PhotoshopReader().Extract(new SequentialByteArrayReader(data), data.Length);
            _resources = directories.OfType<PhotoshopDirectory>().First();
            Iptc = directories.OfType<IptcDirectory>().FirstOrDefault();
        }
    }

    public IptcDirectory? Iptc { get; }

    public bool HasMoreThanIptc => _resources.TagCount > 0;

    public ReadOnlyMemory<byte> Thumbnail =>
        _resources.GetObject(PhotoshopDirectory.TagThumbnail) is byte[] { Length: > ThumbnailHeaderLength } thumbnail
            ? thumbnail.AsMemory(ThumbnailHeaderLength)
            : default;

    /// <summary>From 0 to 12, which is stored as -4 to 8.</summary>
    public int? JpegQuality => _resources.GetObject(PhotoshopDirectory.TagJpegQuality) is byte[] and [var high, var low, ..]
        && (short)((high << 8) | low) is >= -4 and <= 8 and var stored
        ? stored + 4
        : null;

    /// <summary>Null for no data, so that most files never load the library.</summary>
    public static PhotoshopResources? Read(ReadOnlyMemory<byte> data) => data.IsEmpty ? null : new(data.ToArray());
}
