using System.Text;
using AssetPipeline.Engine.Codecs.Png.Optimizing;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Png;

internal static class PngStripper
{
    // The chunks that decide how pixels look, with the greatest length at which decoders accept them.
    private static readonly Dictionary<string, int> Allowed = new()
    {
        ["IHDR"] = 13,
        ["PLTE"] = 768,
        ["IDAT"] = int.MaxValue,
        ["tRNS"] = 256,
        ["gAMA"] = 4,
        ["cHRM"] = 32,
        ["sRGB"] = 1,
        ["iCCP"] = int.MaxValue,
        ["cICP"] = 4,
        ["mDCV"] = 24,
        ["mDCv"] = 24,
        ["cLLI"] = 8,
        ["cLLi"] = 8,
        ["sBIT"] = 4,
        ["bKGD"] = 6,
        ["pHYs"] = 9,
        ["acTL"] = 8,
        ["fcTL"] = 26,
        ["fdAT"] = int.MaxValue,
    };

    public static byte[] Strip(byte[] file, OutputMetadata kept)
    {
        var chunks = PngFile.Read(file).Chunks;
        var firstData = chunks.FindIndex(chunk => chunk.Type == "IDAT");
        if (firstData < 0 || chunks[0].Type != "IHDR")
        {
            throw new InvalidDataException("it has no picture data");
        }

        var orientation = new ExifDirectories(MetadataBlocks.Find(file, PngBlocks.Find).Exif).Orientation;
        var sourceExif = chunks.FindIndex(chunk => chunk.Type == "eXIf");
        var exif = new ExifBlock(kept, orientation, chunks.Exists(chunk => chunk.Type is "iCCP" or "cICP"))
        {
            SourceLength = sourceExif < 0 ? int.MaxValue : chunks[sourceExif].Data.Length,
        }.ToBytes();

        // Browsers obey only an intact eXIf chunk before the pixels. An orientation from anywhere else stays out of their sight.
        var isObeyed = sourceExif >= 0 && sourceExif < firstData && chunks[sourceExif].IsIntact;
        var exifComesLast = orientation != 1 && !isObeyed;

        var output = new ByteWriter(capacity: file.Length).Bytes(PngFile.Signature);
        var metadataIndex = chunks.FindIndex(chunk => chunk.Type is "IDAT" or "fcTL");
        for (var i = 0; i < chunks.Count; i++)
        {
            if (i == metadataIndex)
            {
                WriteMetadata(output, exifComesLast ? null : exif, XmpPacket.Build(kept));
            }

            Copy(output, chunks[i]);
        }

        WriteMetadata(output, exifComesLast ? exif : null, null);
        if (chunks[^1] is { Type: "IEND", Whole.Length: >= 12 } || output.Length + 12 <= file.Length)
        {
            PngFile.WriteChunk(output, "IEND", []);
        }

        return output.ToArray();
    }

    // A chunk is copied with its checksum, so that decoders go on ignoring one that is damaged.
    private static void Copy(ByteWriter output, PngChunk chunk)
    {
        if (chunk.Type == "iCCP" && chunk.IsIntact && ScrubProfile(chunk.Data) is { } profile)
        {
            PngFile.WriteChunk(output, chunk.Type, profile);
        }
        else if (Allowed.TryGetValue(chunk.Type, out var maxLength) && chunk.Data.Length <= maxLength)
        {
            output.Bytes(chunk.Whole.Span);
        }
    }

    // The profile's name is free text, often that of a file or a screen.
    private static byte[]? ScrubProfile(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data);
        var name = "icc"[..Math.Min(3, reader.TerminatedText().Length)];
        if (reader.Remaining < 2)
        {
            return null;
        }

        var packed = reader.Skip(1).Rest();
        if (Zlib.Inflate(packed, Zlib.MetadataLimit) is { } profile && IccScrubber.Scrub(profile) is var scrubbed
            && !scrubbed.Equals(profile.AsMemory())
            && Deflater.Zlib(scrubbed.ToArray()) is var repacked && name.Length + 2 + repacked.Length <= data.Length)
        {
            packed = repacked;
        }

        return [.. Encoding.ASCII.GetBytes(name), 0, 0, .. packed.Span];
    }

    private static void WriteMetadata(ByteWriter output, byte[]? exif, byte[]? xmp)
    {
        if (exif is not null)
        {
            PngFile.WriteChunk(output, "eXIf", exif);
        }

        if (xmp is not null)
        {
            PngFile.WriteChunk(output, "iTXt", [.. Encoding.ASCII.GetBytes(PngBlocks.XmpKeyword), 0, 0, 0, 0, 0, .. xmp]);
        }
    }
}
