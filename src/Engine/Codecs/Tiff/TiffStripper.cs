using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Directories;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>Writes new directories for every full-size page, then the pages' compressed data as it is.</summary>
internal static class TiffStripper
{
    private const int SubfileKind = 254, OldSubfileKind = 255, GpsProcessingMethod = 27, OldJpeg = 6;

    private static readonly HashSet<int> Allowed =
    [
        // Size, layout and place among the pages.
        254, 255, 256, 257, 266, TiffFile.Orientation, 278, 282, 283, 284, 296, 297, 322, 323, 32997, 32998,

        // Samples and their ranges.
        258, 277, 280, 281, 338, 339, 340, 341, 32995, 32996, 37439,

        // Compression and its tables.
        259, 292, 293, 317, 347, 50674,

        // Colour: interpretation, curves, primaries, palette, inks and YCbCr.
        262, 263, 290, 291, 301, 318, 319, 320, 332, 334, 336, 342, 346, 529, 530, 531, 532, TiffFile.Icc,
    ];

    public static byte[] Strip(byte[] bytes, OutputMetadata kept)
    {
        var file = TiffFile.Open(bytes) ?? throw new InvalidDataException("it does not begin as a TIFF does");
        var pages = ReadPages(file);
        var writer = new TiffWriter(file.LittleEndian, file.IsBig);
        List<int> offsetPositions = [];
        foreach (var page in pages)
        {
            var metadata = offsetPositions.Count == 0 ? kept : OutputMetadata.None;
            var tags = new ExifEntries(metadata).Complete(isSrgb: page.Tags[TiffFile.Icc] is null);
            tags.Image.AddRange(KeptEntries(page));
            if (tags.Gps.Count > 0)
            {
                // ExifTool's validator requires a TIFF to say how its position was found.
                tags.Gps.Add(new(GpsProcessingMethod, TiffType.Undefined, "ASCII\0\0\0MANUAL"u8.ToArray()));
            }

            if (XmpPacket.Build(metadata) is { } xmp)
            {
                tags.Image.Add(new(TiffFile.Xmp, TiffType.Byte, xmp));
            }

            offsetPositions.Add(writer.AddPage(tags.Image, tags.Exif, tags.Gps)[page.Offsets.Id]);
            if (writer.Output.Length > (2L * bytes.Length) + Zlib.MetadataLimit)
            {
                throw new InvalidDataException("its directories overlap");
            }
        }

        var data = new KeptRanges(bytes, pages.SelectMany(page => page.Pieces.Select(piece => Within(bytes, page, piece))));
        var origin = writer.Output.Length;
        foreach (var (page, position) in pages.Zip(offsetPositions))
        {
            var size = page.Offsets.UnitSize;
            for (var i = 0; i < page.Pieces.Count; i++)
            {
                var offset = page.Pieces[i].Length == 0 ? 0 : origin + data.Map(page.Pieces[i].Start);
                writer.Output.Patch(position + (i * size), offset, size);
                if (size < 4 && offset >> (8 * size) != 0)
                {
                    throw new InvalidDataException("its offsets are too short to reach past the metadata");
                }
            }
        }

        data.WriteTo(writer.Output);
        return writer.Output.ToArray();
    }

    /// <summary>The offsets are blank, to be filled in once the directories' length is known.</summary>
    private static IEnumerable<TiffEntry> KeptEntries(TiffPage page) => page.Compression == OldJpeg
        ? throw new InvalidDataException("it uses the withdrawn form of JPEG compression, whose metadata cannot be told from its pixels")
        : page.Tags.Entries.Values.Where(entry => Allowed.Contains(entry.Id) || entry.Id == page.Lengths?.Id)
            .Append(page.Offsets with { Data = new byte[page.Offsets.Data.Length] });

    // Writers are known to overstate the last length, which is harmless only where no tag's value follows the pixels.
    private static (long, long) Within(byte[] file, TiffPage page, (long Start, long Length) piece)
    {
        var available = file.Length - piece.Start;
        bool Follows(TiffEntry entry) => file.AsSpan().Overlaps(entry.Data.Span, out var position) && position > piece.Start;
        return piece.Length <= available || !page.Tags.Entries.Values.Any(Follows)
            ? (piece.Start, Math.Min(piece.Length, available))
            : throw new InvalidDataException("its pixels cannot be told from the tags after them");
    }

    private static List<TiffPage> ReadPages(TiffFile file)
    {
        List<TiffPage> pages = [];
        HashSet<long> seen = [];
        long work = 0;
        for (var directory = file.First(); directory is not null; directory = seen.Add(directory.Next) ? file.At(directory.Next) : null)
        {
            var isThumbnail = (directory.Integer(SubfileKind) & 1) == 1 || directory.Integer(OldSubfileKind) == 2;
            if (pages.Count == 0 || (!isThumbnail && TiffPage.HasPixels(directory)))
            {
                pages.Add(new(directory));
                work += pages[^1].Pieces.Count;
            }

            // In a sound file every entry and every piece has bytes of its own.
            if ((work += directory.Entries.Count + directory.Damaged.Count) > file.Bytes.Length)
            {
                throw new InvalidDataException("its directories overlap");
            }
        }

        return pages.Count > 0 ? pages : throw new InvalidDataException("it has no picture data");
    }
}
