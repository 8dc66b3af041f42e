using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>
/// libjpeg gives the same kind of warning for missing rows as for harmless junk. So the first try fails on any warning, and
/// <see cref="JpegScanCheck"/> then decides whether a lenient second one is safe.
/// </summary>
internal sealed class JpegReader : FormatReader
{
    // Eight stuffed bytes of ones, which begin no Huffman code and so cannot pass for the missing blocks.
    private static readonly byte[] Padding = Convert.FromHexString("FF00FF00FF00FF00FF00FF00FF00FF00");

    public static bool Recognizes(byte[] file, string _) => file is [0xFF, 0xD8, 0xFF, ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var layout = new JpegLayout(file);
        var frame = layout.Frame.Data.Span;
        var model = frame.U8(5) switch
        {
            1 => ColorModel.Grey,
            3 => ColorModel.Rgb,
            4 => ColorModel.Cmyk,
            _ => throw new InvalidDataException("it has neither one, three nor four channels"),
        };
        var exif = layout.Blocks(0xE1, "Exif\0\0").Select(FirstTiffDirectory.FromExif).FirstOrDefault();
        var profile = layout.Blocks(0xE2, "ICC_PROFILE\0").Where(part => part.Length > 2).OrderBy(part => part.Span[0]);
        return new(frame.U16Be(3), frame.U16Be(1))
        {
            BitDepth = frame[0],
            Orientation = exif?.Orientation ?? 1,
            Dpi = exif?.Dpi ?? layout.Blocks(0xE0, "JFIF\0").Select(JfifDpi).FirstOrDefault(),
            IsProgressive = layout.IsProgressive,
            Color = ColorEncoding.Of(model, Join(profile.Select(part => part[2..]))),
            RareKind = (layout.Frame.Marker, frame[0]) switch
            {
                (0xC0 or 0xC1 or 0xC2, 8) => null,
                (0xC0 or 0xC1 or 0xC2, 12) => "12-bit JPEG",
                (0xC9 or 0xCA, 8 or 12) => "Arithmetic-coded JPEG",
                _ => throw new NotSupportedException("it is lossless or hierarchical, or has neither 8 nor 12 bits"),
            },
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var layout = new JpegLayout(file);
        if (!layout.HasEndMarker)
        {
            return LoadDespiteDamage(file, header, request, scope);
        }

        // libvips misses a warning in the last rows of a single scan. With padding in place of the end marker, enough for libjpeg's
        // look-ahead, a scan that is too short runs into the end of the file instead, which it does not miss.
        var isSingleScan = !layout.IsProgressive && layout.Segments.Count(segment => segment.IsScan) == 1;
        var bytes = isSingleScan ? Join([file.AsMemory(0, layout.Segments.Find(segment => segment.IsScan).End), Padding]) : file;
        return Load(bytes, header, request, Enums.FailOn.Warning).In(scope);
    }

    public override Image LoadDespiteDamage(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var layout = new JpegLayout(file);
        JpegScanCheck.Verify(layout);
        var bytes = Join([file.AsMemory(0, layout.Segments.FindLast(segment => segment.IsScan).End), new byte[] { 0xFF, 0xD9 }]);
        return Load(bytes, header, request, Enums.FailOn.Error).In(scope);
    }

    private static Image Load(byte[] bytes, SourceHeader header, DecodeRequest request, Enums.FailOn failOn)
    {
        var shrink = Math.Min(header.Width, header.Height) >= request.Shrink ? request.Shrink : 1;
        return Image.JpegloadBuffer(bytes, shrink: shrink, unlimited: true, access: Enums.Access.Sequential, failOn: failOn);
    }

    private static double? JfifDpi(ReadOnlyMemory<byte> jfif) => jfif.Span switch
    {
        [_, _, 1, var high, var low, ..] => (high << 8) | low,
        [_, _, 2, var high, var low, ..] => ((high << 8) | low) * 2.54,
        _ => null,
    };

    private static byte[] Join(IEnumerable<ReadOnlyMemory<byte>> parts)
    {
        var joined = GC.AllocateUninitializedArray<byte>(parts.Sum(part => part.Length));
        var at = 0;
        foreach (var part in parts)
        {
            part.CopyTo(joined.AsMemory(at));
            at += part.Length;
        }

        return joined;
    }
}
