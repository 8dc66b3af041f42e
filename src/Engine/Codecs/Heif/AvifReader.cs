using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Heif;

internal sealed class AvifReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => HeifHeader.HasBrand(file, "avif", "avis");

    public override SourceHeader ReadHeader(byte[] file)
    {
        var header = HeifHeader.Read(file);
        var boxes = IsoBox.ReadAll(file);
        if (IsoBox.Find(boxes, "moov") is not { } movie)
        {
            return header;
        }

        // An animation is passed through undecoded, so only its boxes can show that frames are missing.
        var isCutShort = boxes[^1] is { Type: "mdat" or "moov", IsCutShort: true };
        var frames = isCutShort ? throw new EndOfStreamException() : new HeifMovie(movie).FrameCount;
        return frames > 1 ? header with { PassThroughFrames = (int)Math.Min(frames, int.MaxValue) } : header;
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        // libheif's own limits guard against a stream larger than its header says, so they are lifted only for sizes that need it.
        var isHuge = Math.Max(header.Width, header.Height) > 16_384;
        var boxes = IsoBox.ReadAll(file);
        var still = AsStill(file, boxes);
        var image = Image.HeifloadBuffer(still, unlimited: isHuge, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error).In(scope);
        var meta = new HeifMeta(boxes.Find(box => box.Type == "meta"), file);
        image = ToFullRange(image, meta, header, scope);
        var isPremultiplied = meta.References.Exists(reference => reference.Type == "prem" && reference.From == meta.Primary);
        return header.HasAlpha && isPremultiplied ? Unpremultiplied(image, scope) : image;
    }

    /// <summary>libheif stretches video range to full range for colour, but not for grey or alpha.</summary>
    private static Image ToFullRange(Image image, HeifMeta meta, SourceHeader header, ImageScope scope)
    {
        var narrowGrey = header.Color.Model == ColorModel.Grey && meta.Av1ColorOf(meta.Primary) is { IsFullRange: false };
        var narrowAlpha = meta.Alpha is { } alpha && meta.Av1ColorOf(alpha) is { IsFullRange: false };
        if (!narrowGrey && !narrowAlpha)
        {
            return image;
        }

        var (step, white) = image.Format == Enums.BandFormat.Uchar ? (1, 255.0) : (256, 65_535.0);
        var isNarrow = Enumerable.Range(1, image.Bands).Select(band => band == image.Bands && header.HasAlpha ? narrowAlpha : narrowGrey);
        double[] gains = [.. isNarrow.Select(narrow => narrow ? white / (219 * step) : 1)];
        double[] offsets = [.. isNarrow.Select(narrow => 0.5 - (narrow ? 16 * white / 219 : 0))];
        return image.Linear(gains, offsets).In(scope).Cast(image.Format).In(scope);
    }

    /// <summary>libvips refuses a sequence, but with its tracks hidden what remains is the still picture that goes with it.</summary>
    private static byte[] AsStill(byte[] file, List<IsoBox> boxes)
    {
        if (IsoBox.Find(boxes, "moov") is not { } tracks)
        {
            return file;
        }

        var still = file.ToArray();
        "free"u8.CopyTo(still.AsSpan(tracks.Start + 4));
        for (var at = 8; at + 4 <= boxes[1].Start; at += 4)
        {
            if (at == 8 || file.HasAt(at, "avis"u8) || file.HasAt(at, "msf1"u8))
            {
                "avif"u8.CopyTo(still.AsSpan(at));
            }
        }

        return still;
    }
}
