using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.WebP;

internal static class WebPStripper
{
    private const int PlaybackLength = 6;

    public static byte[] Strip(byte[] file, OutputMetadata kept)
    {
        var webp = WebPFile.Read(file);
        var (profile, xmp) = (webp.Profile, XmpPacket.Build(kept));
        var exif = Exif(webp.Exif, kept, hasProfile: profile.Length > 0);
        var features = (webp.Features & WebPFeatures.Animation ?? 0)
            | (webp.Chunks.FirstOrDefault().HasAlpha ? WebPFeatures.Alpha : 0)
            | (profile.Length > 0 ? WebPFeatures.Profile : 0)
            | (exif is not null ? WebPFeatures.Exif : 0)
            | (xmp is not null ? WebPFeatures.Xmp : 0);
        WebPChunk[] chunks = [new("ICCP", profile), .. Picture(webp), new("EXIF", exif), new("XMP ", xmp)];
        var output = WebPFile.Write(webp.Features is null && kept.IsEmpty ? null : features, webp.Size, chunks);

        // Some writers leave out the last chunk's padding.
        var length = kept.IsEmpty && output.Length > file.Length ? output.Length - 1 : output.Length;
        return output.Patch(4, length - 8, 4).Written[..length].ToArray();
    }

    private static List<WebPChunk> Picture(WebPFile webp)
    {
        if (webp.ReadFrames() is [_, ..] frames)
        {
            return [new("ANIM", webp.Playback.Open().Take(PlaybackLength)), .. frames.Select(frame => frame.ToChunk())];
        }

        var picture = WebPChunk.PictureAmong(webp.Features is null ? [.. webp.Chunks.Take(1)] : webp.Chunks);
        return picture.Exists(chunk => chunk.IsBitstream) ? picture : throw new InvalidDataException("it has no picture data");
    }

    private static byte[]? Exif(ReadOnlyMemory<byte> source, OutputMetadata kept, bool hasProfile)
    {
        var orientation = new ExifDirectories(MetadataBlocks.OpenExif(source)).Orientation;

        // Some readers find the orientation only behind JPEG's signature and others only without, so it stays as it was.
        var prefix = orientation != 1 && source.Span.StartsWith(JpegFile.ExifSignature) ? JpegFile.ExifSignature : [];
        var block = new ExifBlock(kept, orientation, hasProfile) { SourceLength = source.Length - prefix.Length }.ToBytes();
        return block is null ? null : [.. prefix, .. block];
    }
}
