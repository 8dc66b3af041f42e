using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>What a TIFF page needs to show its pixels: its allowed tags, and where its strips or tiles are.</summary>
internal sealed record TiffPage(List<TiffEntry> Entries, int OffsetsId, List<(long Start, long Length)> Pieces)
{
    private const int Width = 256, Height = 257, BitsPerSample = 258, Compression = 259, Photometric = 262, SamplesPerPixel = 277;
    private const int OldJpeg = 6, YCbCr = 6;
    private const int StripOffsets = 273, StripLengths = 279, TileOffsets = 324, TileLengths = 325;

    private static readonly HashSet<int> Allowed =
    [
        // Size, layout and place among the pages.
        254, 255, Width, Height, 266, TiffFile.Orientation, 278, 282, 283, 284, 296, 297, 322, 323, 32997, 32998,

        // Samples and their ranges.
        BitsPerSample, SamplesPerPixel, 280, 281, 338, 339, 340, 341, 32995, 32996, 37439,

        // Compression and its tables.
        Compression, 292, 293, 317, 347, 50674,

        // Colour: interpretation, curves, primaries, palette, inks and YCbCr.
        Photometric, 263, 290, 291, 301, 318, 319, 320, 332, 334, 336, 342, 346, 529, 530, 531, 532, TiffFile.Icc,
    ];

    public static bool HasPixels(TiffDirectory directory) => (directory[StripOffsets] ?? directory[TileOffsets]) is not null;

    public static TiffPage Read(TiffFile file, TiffDirectory directory)
    {
        if (directory.Integer(Compression) == OldJpeg)
        {
            throw new InvalidDataException("it uses the withdrawn form of JPEG compression, whose metadata cannot be told from its pixels");
        }

        var (offsetsId, lengthsId) = directory[TileOffsets] is null ? (StripOffsets, StripLengths) : (TileOffsets, TileLengths);
        var offsets = directory[offsetsId];
        var lengths = directory[lengthsId] ?? directory[StripLengths];
        var plainLength = offsets?.Count == 1 && offsetsId == StripOffsets ? PlainLength(directory) : null;
        if (offsets is not { Count: > 0 } || (plainLength is null && !(lengths?.Count >= offsets.Count)))
        {
            throw new InvalidDataException("it does not say where its pixels are");
        }

        var pieces = Enumerable.Range(0, offsets.Count).Select(i => Piece(file, directory, offsets.Unit(i), plainLength ?? lengths!.Unit(i)));
        List<TiffEntry> entries =
        [
            .. directory.Entries.Values.Where(entry => Allowed.Contains(entry.Id)),
            .. lengths is null ? [] : new[] { lengths },
            offsets with { Data = new byte[offsets.Data.Length] },
        ];
        return new(entries, offsetsId, [.. pieces]);
    }

    // Writers are known to overstate the last length, which is harmless only where no tag's value follows the pixels.
    private static (long, long) Piece(TiffFile file, TiffDirectory directory, long start, long length)
    {
        var available = file.Bytes.Length - start;
        bool Follows(TiffEntry entry) => file.Bytes.Span.Overlaps(entry.Data.Span, out var position) && position > start;
        return length <= available || !directory.Entries.Values.Any(Follows)
            ? (start, Math.Min(length, available))
            : throw new InvalidDataException("its pixels cannot be told from the tags after them");
    }

    // Decoders work out the length of a lone uncompressed strip for themselves, since it is often wrong or missing.
    private static long? PlainLength(TiffDirectory directory)
    {
        double Value(int id) => directory.Integer(id) ?? 1;
        var length = Math.Ceiling(Value(Width) * Value(SamplesPerPixel) * Value(BitsPerSample) / 8) * Value(Height);
        return Value(Compression) == 1 && Value(Photometric) != YCbCr ? (long)Math.Clamp(length, 0, int.MaxValue) : null;
    }
}
