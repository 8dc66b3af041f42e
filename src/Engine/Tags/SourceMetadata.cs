using AssetPipeline.Engine.Tags.Reading;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Tags;

/// <summary>The metadata of one source. Nothing is parsed until it is asked for, and damage reads as absence.</summary>
internal sealed class SourceMetadata
{
    private readonly Lazy<MetadataBlocks> _blocks;
    private readonly Lazy<TagReader> _tags;

    public SourceMetadata(Func<MetadataBlocks> findBlocks)
    {
        _blocks = new(findBlocks);
        _tags = new(() => new(_blocks.Value));
    }

    /// <summary>Lightroom and darktable keep a photograph's tags in an XMP file beside it.</summary>
    public static SourceMetadata OfSideFile(byte[] file) => new(() => new MetadataBlocks { Xmp = { file } });

    /// <summary>Whether the file holds coordinates other than 0, 0.</summary>
    public bool HasLocation => _blocks.Value.HasEmbeddedLocation || Locations.AnyIn(_tags.Value);

    /// <summary>Null unless the file has GPano geometry.</summary>
    public Panorama? Panorama => Panorama.Read(_tags.Value.Xmp);

    public Resolution? HeaderResolution => _blocks.Value.Resolution;

    public Resolution? ExifResolution => Resolution.In(_tags.Value.Exif.Image);

    /// <summary>Null when no group is named. A file without metadata gives a record of nulls.</summary>
    public ImageExif? Expose(MetadataGroups groups) =>
        (groups & ~MetadataGroups.Icc) == 0 ? null : ExposedExif.Build(_tags.Value, _blocks.Value, groups);

    /// <param name="sideFiles">They win over the file itself, and the first over the rest.</param>
    public EditorialText Text(IEnumerable<SourceMetadata> sideFiles) =>
        EditorialText.Read([.. sideFiles.Append(this).Select(file => file._tags.Value)]);

    /// <summary>What stripping removes from this file, in words.</summary>
    public IReadOnlyList<string> Describe(MetadataGroups kept) => [.. Removals.List(_tags.Value, _blocks.Value, kept)];

    /// <summary>The largest JPEG thumbnail or preview in the file.</summary>
    public byte[]? Thumbnail() => Thumbnails.Largest(_tags.Value, _blocks.Value) ?? Thumbnails.FromPlainRows(_tags.Value.Exif);

    public OutputMetadata Select(MetadataGroups keep, IReadOnlyList<TagAssignment> set) =>
        (keep & ~MetadataGroups.Icc) == 0 && set.Count == 0 ? OutputMetadata.None : TagSelection.Select(_tags.Value, keep, set);
}
