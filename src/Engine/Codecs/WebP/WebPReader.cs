using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs.WebP;

internal sealed class WebPReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file.HasAt(0, "RIFF"u8) && file.HasAt(8, "WEBP"u8);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var chunks = Chunks(file).ToLookup(chunk => chunk.Type, chunk => chunk.Data);
        var exif = chunks["EXIF"].Select(FirstTiffDirectory.FromExif).FirstOrDefault();
        List<int> delays = [.. chunks["ANMF"].Select(frame => frame.Span.U24Le(12))];
        return ReadSize(file.FourCc(12), file.From(20)) with
        {
            Orientation = exif?.Orientation ?? 1,
            Dpi = exif?.Dpi,
            Color = ColorEncoding.Of(ColorModel.Rgb, chunks["ICCP"].FirstOrDefault().ToArray()),
            Animation = delays.Count > 1 ? new(delays, chunks["ANIM"].Select(anim => anim.Span.U16Le(4)).FirstOrDefault()) : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) => Image.WebploadBuffer(
        file, page: request.Frame ?? 0, n: request.Frame is null ? header.Frames : 1, access: Enums.Access.Sequential,
        failOn: Enums.FailOn.Error).In(scope);

    private static SourceHeader ReadSize(string type, ReadOnlySpan<byte> data) => type switch
    {
        "VP8X" => new(data.U24Le(4) + 1, data.U24Le(7) + 1) { HasAlpha = (data[0] & 16) != 0 },
        "VP8L" => new((data.U32Le(1) & 0x3FFF) + 1, ((data.U32Le(1) >> 14) & 0x3FFF) + 1) { HasAlpha = (data[4] & 16) != 0 },
        "VP8 " => new(data.U16Le(6) & 0x3FFF, data.U16Le(8) & 0x3FFF),
        _ => throw new InvalidDataException("it does not begin with a picture"),
    };

    private static IEnumerable<(string Type, ReadOnlyMemory<byte> Data)> Chunks(byte[] file)
    {
        for (long at = 12, end = 8 + file.U32Le(4); at + 8 <= end;)
        {
            var length = file.Part(at + 8, file.U32Le(at + 4)).Length;
            yield return (file.FourCc(at), file.AsMemory((int)at + 8, length));
            at += 8 + length + (length & 1);
        }
    }
}
