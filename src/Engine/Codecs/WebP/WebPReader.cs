using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Reading;
using NetVips;

namespace AssetPipeline.Engine.Codecs.WebP;

internal sealed class WebPReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file.HasAt(0, "RIFF"u8) && file.HasAt(8, "WEBP"u8);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var webp = WebPFile.Read(file);
        if (webp.IsCutShort)
        {
            throw new EndOfStreamException();
        }

        var exif = new ExifDirectories(MetadataBlocks.OpenExif(webp.Exif));
        var delays = webp.ReadFrames().ConvertAll(frame => frame.Delay);
        return new(webp.Size.Width, webp.Size.Height)
        {
            HasAlpha = webp.Chunks[0].HasAlpha,
            Orientation = exif.Orientation,
            Dpi = exif.Image?.Dpi,
            Color = ColorEncoding.Of(ColorModel.Rgb, webp.Profile),
            Animation = delays.Count > 1 ? new(delays, Plays: webp.Playback.Open().Skip(4).UInt16()) : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) => Image.WebploadBuffer(
        file, page: request.Frame ?? 0, n: request.Frame is null ? header.Frames : 1, access: Enums.Access.Sequential,
        failOn: Enums.FailOn.Error).In(scope);
}
