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
        var tracks = Box.Root(file).Child("moov")?.Children().Where(box => box.Type == "trak") ?? [];
        var frames = tracks.Select(track => track.Child("mdia")?.Child("minf")?.Child("stbl")?.Child("stsz")?.Data.U32Be(8)).Max();

        // An animation is passed through undecoded, so only its boxes can show that frames are missing.
        if (frames > 1 && Box.Root(file).Children().Last() is { Type: "mdat" or "moov" } last
            && last.Start + file.U32Be(last.Start) > file.Length)
        {
            throw new EndOfStreamException();
        }

        return frames > 1 ? header with { PassThroughFrames = (int)Math.Min(frames.Value, int.MaxValue) } : header;
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        // libheif's own limits guard against a stream larger than its header says, so they are lifted only for sizes that need it.
        var isHuge = Math.Max(header.Width, header.Height) > 16_384;
        var image = Image.HeifloadBuffer(AsStill(file), unlimited: isHuge, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error)
            .In(scope);
        var items = new HeifItems(file);
        image = ToFullRange(image, items, header, scope);
        return header.HasAlpha && items.References("prem").Any(reference => reference.From == items.Primary)
            ? image.Unpremultiply(image.Format == Enums.BandFormat.Uchar ? 255 : 65_535).In(scope)
                .Linear([1], [0.5]).In(scope).Cast(image.Format).In(scope)
            : image;
    }

    /// <summary>libheif stretches video range to full range for colour, but not for grey or alpha.</summary>
    private static Image ToFullRange(Image image, HeifItems items, SourceHeader header, ImageScope scope)
    {
        var narrowGrey = header.Color.Model == ColorModel.Grey && items.Av1ColorOf(items.Primary) is { IsFullRange: false };
        var narrowAlpha = items.Alpha is { } alpha && items.Av1ColorOf(alpha) is { IsFullRange: false };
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
    private static byte[] AsStill(byte[] file)
    {
        if (Box.Root(file).Child("moov") is not { } tracks)
        {
            return file;
        }

        var still = file.ToArray();
        "free"u8.CopyTo(still.AsSpan(tracks.Start + 4));
        for (var at = 8; at + 4 <= Box.Root(file).Children().First().End; at += 4)
        {
            if (at == 8 || file.FourCc(at) is "avis" or "msf1")
            {
                "avif"u8.CopyTo(still.AsSpan(at));
            }
        }

        return still;
    }
}
