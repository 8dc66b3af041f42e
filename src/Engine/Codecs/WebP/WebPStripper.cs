using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.WebP;

internal static class WebPStripper
{
    private const int AnimationFlag = 2, XmpFlag = 4, ExifFlag = 8, AlphaFlag = 16, ProfileFlag = 32, FrameHeaderLength = 16;

    public static byte[] Strip(byte[] file, OutputMetadata kept)
    {
        var chunks = WebPFile.Read(file).Chunks;
        var picture = chunks.Find(chunk => chunk.Type is "VP8 " or "VP8L" or "ANMF");
        if (picture.Type is null)
        {
            throw new InvalidDataException("it has no picture data");
        }

        // Decoders read a profile or an orientation only when the extended header announces it.
        var extended = chunks[0] is { Type: "VP8X", Data.Length: >= 10 } ? chunks[0].Data.ToArray() : null;
        var flags = extended?[0] ?? 0;
        var source = (flags & ExifFlag) == 0 ? default : chunks.Find(chunk => chunk.Type == "EXIF").Data;
        var profile = (flags & ProfileFlag) == 0 ? default : chunks.Find(chunk => chunk.Type == "ICCP").Data;
        var orientation = new ExifDirectories(MetadataBlocks.OpenExif(source)).Orientation;

        // Some readers find the orientation only behind JPEG's signature and others only without, so it stays as it was.
        var prefix = orientation != 1 && source.Span.StartsWith(JpegFile.ExifSignature) ? JpegFile.ExifSignature : [];
        var block = new ExifBlock(kept, orientation, !profile.IsEmpty) { SourceLength = source.Length - prefix.Length }.ToBytes();
        byte[]? exif = block is null ? null : [.. prefix, .. block];
        var xmp = XmpPacket.Build(kept);

        var output = new ByteWriter(littleEndian: true, file.Length).Text("RIFF").UInt32(0).Text("WEBP");
        if (extended is not null || !kept.IsEmpty)
        {
            var header = extended ?? ExtendedHeader(picture);
            var newFlags = (header[0] & (AnimationFlag | AlphaFlag)) | (profile.IsEmpty ? 0 : ProfileFlag)
                | (exif is null ? 0 : ExifFlag) | (xmp is null ? 0 : XmpFlag);
            Write(output, "VP8X", (byte[])[(byte)newFlags, 0, 0, 0, .. header[4..10]]);
        }

        Write(output, "ICCP", IccScrubber.Scrub(profile));
        if (picture.Type == "ANMF")
        {
            Write(output, "ANIM", new ByteReader(chunks.Find(chunk => chunk.Type == "ANIM").Data).Take(6));
            chunks.FindAll(chunk => chunk.Type == "ANMF").ForEach(frame => Write(output, "ANMF", StripFrame(frame.Data)));
        }
        else
        {
            WritePicture(output, extended is null ? [picture] : chunks);
        }

        Write(output, "EXIF", exif);
        Write(output, "XMP ", xmp);

        // Some writers leave out the last chunk's padding.
        var length = kept.IsEmpty ? Math.Min(output.Length, Math.Max(file.Length, output.Length - 1)) : output.Length;
        return output.Patch(4, length - 8, 4).Written[..length].ToArray();
    }

    private static byte[] StripFrame(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data);
        var frame = new ByteWriter(littleEndian: true).Bytes(reader.Take(FrameHeaderLength).Span);
        WritePicture(frame, WebPFile.ReadChunks(reader.Rest()));
        return frame.ToArray();
    }

    private static void WritePicture(ByteWriter output, List<WebPChunk> chunks)
    {
        Write(output, "ALPH", chunks.Find(chunk => chunk.Type == "ALPH").Data);
        var picture = chunks.Find(chunk => chunk.Type is "VP8 " or "VP8L");
        Write(output, picture.Type, picture.Data);
    }

    private static void Write(ByteWriter output, string type, ReadOnlyMemory<byte> data)
    {
        if (!data.IsEmpty)
        {
            new WebPChunk(type, data).WriteTo(output);
        }
    }

    // Each bitstream states its size in 14 bits a side, and the lossless one also whether it has alpha.
    private static byte[] ExtendedHeader(WebPChunk picture)
    {
        var isLossless = picture.Type == "VP8L";
        var bits = new ByteReader(picture.Data, littleEndian: true).Skip(isLossless ? 1 : 6).UInt32();
        var (right, bottom) = isLossless ? (bits & 0x3FFF, (bits >> 14) & 0x3FFF) : ((bits & 0x3FFF) - 1, ((bits >> 16) & 0x3FFF) - 1);
        var hasAlpha = isLossless && ((bits >> 28) & 1) == 1;
        return new ByteWriter(littleEndian: true).UInt32(hasAlpha ? AlphaFlag : 0).Number(right, 3).Number(bottom, 3).ToArray();
    }
}
