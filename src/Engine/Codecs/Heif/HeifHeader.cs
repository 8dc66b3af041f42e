using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>Reads the header of AVIF and HEIC, which share a container.</summary>
internal static class HeifHeader
{
    // EXIF's numbers, by the quarter turns of irot and then by imir: none, top to bottom, left to right.
    private static readonly int[][] Orientation = [[1, 4, 2], [8, 5, 7], [3, 2, 4], [6, 7, 5]];

    public static bool HasBrand(byte[] file, params string[] brands)
    {
        var end = file.HasAt(4, "ftyp"u8) ? Math.Min(Math.Min(file.U32Be(0), file.Length), 256) : 0;
        return Enumerable.Range(2, Math.Max(((int)end / 4) - 2, 0)).Any(word => brands.Contains(file.FourCc(4 * word)));
    }

    public static SourceHeader Read(byte[] file)
    {
        var items = new HeifItems(file);
        var own = items.PropertiesOf(items.Primary);
        // A grid leaves some of its properties to its tiles.
        List<Box> all = [.. own, .. items.PropertiesOf(items.FirstTile(items.Primary))];
        var size = (Find(own, "ispe") ?? throw new InvalidDataException("it states no size")).Data;
        var (width, height) = Find(own, "clap") is { } crop ? (Ratio(crop.Data, 0), Ratio(crop.Data, 8)) : (size.U32Be(4), size.U32Be(8));
        var (depth, isGrey) = Find(all, "av1C")?.Data.U8(2) is { } flags
            ? ((flags & 64) == 0 ? 8 : (flags & 32) == 0 ? 10 : 12, (flags & 16) != 0)
            : (8 + (Find(all, "hvcC")?.Data.U8(17) & 7 ?? 0), (Find(all, "hvcC")?.Data.U8(16) & 3) == 0);
        return new(width, height)
        {
            BitDepth = depth,
            HasAlpha = items.Alpha is not null,
            // The EXIF tag only repeats these boxes, and browsers ignore it here.
            Orientation = Orientation[Find(own, "irot")?.Data.U8(0) & 3 ?? 0][(Find(own, "imir")?.Data.U8(0) & 1) + 1 ?? 0],
            LoadsUpright = true,
            Color = ReadColor(
                all.FindAll(box => box.Type == "colr"), items.Av1ColorOf(items.Primary), isGrey ? ColorModel.Grey : ColorModel.Rgb),
        };
    }

    private static ColorEncoding ReadColor(List<Box> boxes, Av1Color? inStream, ColorModel model)
    {
        var profile = boxes.Find(box => box.Data.StartsWith("prof"u8) || box.Data.StartsWith("rICC"u8))?.Data[4..].ToArray();
        var nclx = boxes.Find(box => box.Data.StartsWith("nclx"u8));
        return ColorEncoding.FromProfile(model, profile)
            ?? ColorEncoding.FromCicp(model, nclx?.Data.U16Be(4) ?? inStream?.Primaries ?? 1, nclx?.Data.U16Be(6) ?? inStream?.Transfer ?? 1);
    }

    private static Box? Find(List<Box> boxes, string type) => boxes.Find(box => box.Type == type);

    private static long Ratio(ReadOnlySpan<byte> data, int at) =>
        (data.U32Be(at) + (data.U32Be(at + 4) / 2)) / Math.Max(data.U32Be(at + 4), 1);
}
