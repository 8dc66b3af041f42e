using AssetPipeline.Engine.Metadata.Containers;

namespace AssetPipeline.Engine.Metadata.Stripping;

/// <summary>What a TIFF page needs to show its pixels: its allowed tags, and where its strips or tiles are.</summary>
internal sealed record TiffPage(List<TiffEntry> Entries, int OffsetsId, List<(long Start, long Length)> Pieces)
{
    private const int Width = 256, Height = 257, BitsPerSample = 258, Compression = 259, SamplesPerPixel = 277, OldJpeg = 6;
    private const int StripOffsets = 273, StripLengths = 279, TileOffsets = 324, TileLengths = 325;

    private static readonly HashSet<int> Allowed =
    [
        254, 255, Width, Height, BitsPerSample, Compression, 262, 263, 266, TiffFile.Orientation, SamplesPerPixel, 278, 280, 281, 282, 283, 284,
        290, 291, 292, 293, 296, 297, 301, 317, 318, 319, 320, 322, 323, 332, 334, 336, 338, 339, 340, 341, 342, 346, 347,
        529, 530, 531, 532, 32995, 32996, 32997, 32998, 37439, TiffFile.Icc, 50674,
    ];

    public static TiffPage Read(TiffFile file, TiffDirectory directory)
    {
        if (directory.Integer(Compression) == OldJpeg)
        {
            throw new InvalidDataException("it uses the withdrawn form of JPEG compression, whose metadata cannot be told from its pixels");
        }

        var (offsetsId, lengthsId) = directory[TileOffsets] is null ? (StripOffsets, StripLengths) : (TileOffsets, TileLengths);
        var offsets = directory[offsetsId];
        var lengths = directory[lengthsId] ?? directory[StripLengths];
        if (offsets is not { Count: > 0 } || (lengths ?? PlainLength(directory)).Count < offsets.Count)
        {
            throw new InvalidDataException("it does not say where its pixels are");
        }

        var entries = directory.Entries.Values.Where(entry => Allowed.Contains(entry.Id)).ToList();
        if (lengths is not null)
        {
            entries.Add(lengths);
        }

        // Writers are known to overstate the last length.
        lengths ??= PlainLength(directory);
        var pieces = Enumerable.Range(0, offsets.Count).Select(i => (offsets.Unit(i), Math.Min(lengths.Unit(i), file.Bytes.Length - offsets.Unit(i))));
        entries.Add(offsets with { Data = new byte[offsets.Data.Length] });
        return new(entries, offsetsId, [.. pieces]);
    }

    // A lone uncompressed strip is readable without its length.
    private static TiffEntry PlainLength(TiffDirectory directory)
    {
        double Value(int id) => directory.Integer(id) ?? 1;
        var length = Math.Ceiling(Value(Width) * Value(SamplesPerPixel) * Value(BitsPerSample) / 8) * Value(Height);
        return TiffEntry.Of(StripLengths, TiffType.Long, Value(Compression) == 1 ? [(long)Math.Clamp(length, 0, int.MaxValue)] : []);
    }
}
