using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>Reads the header of AVIF and HEIC, which share a container.</summary>
internal static class HeifHeader
{
    private const int LongestBrandList = 256;

    // EXIF's orientations, by the number of quarter turns against the clock.
    private static readonly int[] Turned = [1, 8, 3, 6], TurnedAndFlipped = [4, 5, 2, 7], TurnedAndFlopped = [2, 7, 4, 5];

    public static bool HasBrand(byte[] file, params string[] brands) =>
        IsoBox.ReadAll(file.AsMemory(0, Math.Min(file.Length, LongestBrandList))) is [{ Type: "ftyp" } box, ..]
        && box.Data.ToArray().Chunk(4).Select(System.Text.Encoding.Latin1.GetString).Intersect(brands).Any();

    public static SourceHeader Read(byte[] file)
    {
        var meta = ReadWholeMeta(file);
        var own = meta.PropertiesOf(meta.Primary);

        // A grid leaves some of its properties to its tiles.
        List<IsoBox> all = [.. own, .. meta.PropertiesOf(meta.FirstTile(meta.Primary))];
        var (width, height) = ReadSize(own);
        var (depth, isGrey) = ReadSamples(all);
        return new(width, height)
        {
            BitDepth = depth,
            HasAlpha = meta.Alpha is not null,
            Orientation = ReadOrientation(own),
            LoadsUpright = true,
            Color = ReadColor(all, meta.Av1ColorOf(meta.Primary), isGrey ? ColorModel.Grey : ColorModel.Rgb),
        };
    }

    private static HeifMeta ReadWholeMeta(byte[] file)
    {
        var boxes = IsoBox.ReadAll(file);
        if (IsoBox.Find(boxes, "meta") is not { IsCutShort: false } box)
        {
            var isOnlySequence = IsoBox.Find(boxes, "moov") is not null && IsoBox.Find(boxes, "meta") is null;
            throw isOnlySequence ? new NotSupportedException("it is a sequence with no still picture") : new EndOfStreamException();
        }

        var meta = new HeifMeta(box, file);
        var extents = meta.Items.Values.Where(item => item.Storage == HeifItem.InFile).SelectMany(item => item.Extents);
        var isCutShort = extents.Any(extent => extent.Length < 0 || extent.Length > file.Length - extent.Start);
        return isCutShort ? throw new EndOfStreamException() : meta;
    }

    private static (long Width, long Height) ReadSize(List<IsoBox> properties)
    {
        var stored = IsoBox.Find(properties, "ispe")?.OpenFull().Reader ?? throw new InvalidDataException("it states no size");
        return IsoBox.Find(properties, "clap")?.Open() is { } crop ? (Fraction(crop), Fraction(crop)) : (stored.UInt32(), stored.UInt32());

        static long Fraction(ByteReader reader)
        {
            var (numerator, denominator) = (reader.UInt32(), reader.UInt32());
            return (numerator + (denominator / 2)) / Math.Max(denominator, 1);
        }
    }

    private static (int Depth, bool IsGrey) ReadSamples(List<IsoBox> properties)
    {
        if (IsoBox.Find(properties, "av1C")?.Open() is { } av1)
        {
            const int Deep = 64, TwelveBit = 32, Monochrome = 16;
            var flags = av1.Skip(2).Byte();
            var depth = (flags & Deep) == 0 ? 8 : (flags & TwelveBit) == 0 ? 10 : 12;
            return (depth, (flags & Monochrome) != 0);
        }

        if (IsoBox.Find(properties, "hvcC")?.Open() is { } hevc)
        {
            var (chromaFormat, extraBits) = (hevc.Skip(16).Byte() & 3, hevc.Byte() & 7);
            return (8 + extraBits, chromaFormat == 0);
        }

        return (8, false);
    }

    /// <summary>The EXIF tag only repeats these boxes, and browsers ignore it here.</summary>
    private static int ReadOrientation(List<IsoBox> properties)
    {
        var quarterTurns = (IsoBox.Find(properties, "irot")?.Open().Byte() ?? 0) & 3;
        var mirrorAxis = IsoBox.Find(properties, "imir")?.Open().Byte() & 1;
        var orientations = mirrorAxis switch { null => Turned, 0 => TurnedAndFlipped, _ => TurnedAndFlopped };
        return orientations[quarterTurns];
    }

    private static ColorEncoding ReadColor(List<IsoBox> properties, Av1Color? inStream, ColorModel model)
    {
        var profile = properties.Find(box => box.IsProfile).Profile;
        var (primaries, transfer) = (inStream?.Primaries ?? 1, inStream?.Transfer ?? 1);
        if (properties.Find(box => box.Type == "colr" && box.Data.Span.StartsWith("nclx"u8)) is { Type: not null } nclx)
        {
            var codes = nclx.Open().Skip(4);
            (primaries, transfer) = (codes.UInt16(), codes.UInt16());
        }

        return ColorEncoding.FromProfile(model, profile) ?? ColorEncoding.FromCicp(model, primaries, transfer);
    }
}
