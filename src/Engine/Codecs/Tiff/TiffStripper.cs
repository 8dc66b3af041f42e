using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Directories;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>Writes new directories for every full-size page, then the pages' compressed data as it is.</summary>
internal static class TiffStripper
{
    private const int SubfileKind = 254, OldSubfileKind = 255, GpsProcessingMethod = 27;

    public static byte[] Strip(byte[] bytes, OutputMetadata kept)
    {
        var file = TiffFile.Open(bytes) ?? throw new InvalidDataException("it does not begin as a TIFF does");
        var pages = ReadPages(file);
        var writer = new TiffWriter(file.LittleEndian, file.IsBig);
        Dictionary<ReadOnlyMemory<byte>, ReadOnlyMemory<byte>> profiles = [];
        List<int> offsetPositions = [];
        foreach (var page in pages)
        {
            var metadata = offsetPositions.Count == 0 ? kept : OutputMetadata.None;
            var tags = new ExifEntries(metadata).Complete(isSrgb: !page.Entries.Exists(entry => entry.Id == TiffFile.Icc));
            tags.Image.AddRange(
                page.Entries.Select(entry => entry.Id == TiffFile.Icc ? entry with { Data = Scrubbed(entry.Data) } : entry));
            if (tags.Gps.Count > 0)
            {
                // ExifTool's validator requires a TIFF to say how its position was found.
                tags.Gps.Add(new(GpsProcessingMethod, TiffType.Undefined, "ASCII\0\0\0MANUAL"u8.ToArray()));
            }

            if (XmpPacket.Build(metadata) is { } xmp)
            {
                tags.Image.Add(new(TiffFile.Xmp, TiffType.Byte, xmp));
            }

            offsetPositions.Add(writer.AddPage(tags.Image, tags.Exif, tags.Gps)[page.OffsetsId]);
            if (writer.Output.Length > (2L * bytes.Length) + Zlib.MetadataLimit)
            {
                throw new InvalidDataException("its directories overlap");
            }
        }

        var data = new KeptRanges(bytes, pages.SelectMany(page => page.Pieces));
        var origin = writer.Output.Length;
        foreach (var (page, position) in pages.Zip(offsetPositions))
        {
            var size = page.Entries[^1].UnitSize;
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

        ReadOnlyMemory<byte> Scrubbed(ReadOnlyMemory<byte> profile) =>
            profiles.TryGetValue(profile, out var done) ? done : profiles[profile] = IccScrubber.Scrub(profile);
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
                pages.Add(TiffPage.Read(file, directory));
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
