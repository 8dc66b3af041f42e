using System.Text;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Directories;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

/// <summary>Files that hide the secret in each place that their format offers, beside the same file without it.</summary>
internal static class Payloads
{
    private static readonly byte[] S = SecretBytes;

    public static IReadOnlyDictionary<string, (ImageFormat Format, byte[] Clean, byte[] Dirty)> All { get; } = new[]
    {
        Jpeg(), Png(), WebP(), Gif(), Avif(), Tiff(), Plain(),
    }.SelectMany(cases => cases).ToDictionary(item => $"{item.Format} {item.Name}", item => (item.Format, item.Clean, item.Dirty));

    private static IEnumerable<Case> Jpeg()
    {
        var clean = Make(ImageFormat.Jpeg);
        Case With(string name, byte[] inserted) => new(ImageFormat.Jpeg, name, clean, [0xFF, 0xD8, .. inserted, .. clean[2..]]);
        yield return With("EXIF", Segment(0xE1, [.. JpegFile.ExifSignature, .. Exif()]));
        yield return With("XMP", Xmp($"xmlns:a='b' a:c='{Secret}'"));
        yield return With("extended XMP", Segment(0xE1, [.. Bytes("http://ns.adobe.com/xmp/extension/\0"), .. new byte[40], .. S]));
        yield return With("IPTC", Segment(0xED, [.. Bytes("Photoshop 3.0\08BIM"), 4, 4, 0, 0, 0, 0, 0, 14, 0x1C, 2, 90, 0, 9, .. S]));
        yield return With("comment", Segment(0xFE, S));
        yield return With("every application segment", [.. Enumerable.Range(0xE0, 16).SelectMany(marker => Segment(marker, S))]);
        yield return With("JFIF thumbnail", Segment(0xE0, [.. Bytes("JFIF\0"), 1, 1, 0, 0, 1, 0, 1, 3, 1, .. S]));
        yield return With("long Adobe segment", Segment(0xEE, [.. Bytes("Adobe"), 0, 100, 0, 0, 0, 0, 1, .. S]));
        yield return With("junk between segments", [.. Segment(0xFE, 1), .. S, 0xFF, 0xFF]);
        yield return new(ImageFormat.Jpeg, "second picture", clean,
            [.. With("", Segment(0xE2, Bytes("MPF\0"))).Dirty, .. With("", Segment(0xFE, S)).Dirty]);
        yield return new(ImageFormat.Jpeg, "video", clean, [.. clean, .. Box("ftyp", S)]);
        yield return new(ImageFormat.Jpeg, "video and no end marker", clean, [.. clean[..^2], .. Box("ftyp", S), 0xFF, 0xD9, .. S]);

        var progressive = Make(ImageFormat.Jpeg, options: "keep=none,interlace");
        var lastScan = progressive.AsSpan().LastIndexOf([(byte)0xFF, (byte)0xDA]);
        yield return new(
            ImageFormat.Jpeg, "between scans", progressive, [.. progressive[..lastScan], .. Segment(0xFE, S), .. progressive[lastScan..]]);
    }

    private static IEnumerable<Case> Png()
    {
        var clean = Make(ImageFormat.Png, 4);
        byte[] chunks =
        [
            .. Chunk("tEXt", [65, 0, .. S]), .. Chunk("iTXt", [65, 0, 0, 0, 0, 0, .. S]),
            .. Chunk("zTXt", [.. S, 0, 0, 0x78, 0x9C, 3, 0, 0, 0, 0, 1]),
            .. Chunk("eXIf", Exif()), .. Chunk("caBX", S), .. Chunk("prVt", S), .. Chunk("gAMA", S),
        ];
        yield return new(ImageFormat.Png, "before the pixels", clean, [.. clean[..33], .. chunks, .. clean[33..]]);
        yield return new(ImageFormat.Png, "after the pixels", clean, [.. clean[..^12], .. chunks, .. clean[^12..]]);
        yield return new(
            ImageFormat.Png, "bad checksum", clean, [.. clean[..33], .. Chunk("tEXt", [65, 0, .. S])[..^4], 0, 0, 0, 0, .. clean[33..]]);
        yield return new(ImageFormat.Png, "inside and after the end", clean, [.. clean[..^12], .. Chunk("IEND", S), .. S]);
        yield return new(ImageFormat.Png, "no end", clean, [.. clean[..^12], 0, .. S, .. S]);
    }

    private static IEnumerable<Case> WebP()
    {
        static byte[] Part(string type, params byte[] data) =>
            new ByteWriter(littleEndian: true).Text(type).UInt32(data.Length).Bytes(data).PadToEven().ToArray();
        static byte[] Riff(params byte[] parts) => Part("RIFF", [.. Bytes("WEBP"), .. parts]);
        static byte[] Header(byte flags) => Part("VP8X", flags, 0, 0, 0, 47, 0, 0, 31, 0, 0);

        var picture = WebPFile.Read(Make(ImageFormat.WebP)).Chunks.Single(chunk => chunk.Type == "VP8 ").Data.ToArray();
        var still = Part("VP8 ", picture);
        byte[] Animation(byte[] extra) =>
            Riff([.. Header(2), .. Part("ANIM", new byte[6]), .. Enumerable.Repeat(
                Part("ANMF", [0, 0, 0, 0, 0, 0, 47, 0, 0, 31, 0, 0, 50, 0, 0, 0, .. still, .. extra]), 2).SelectMany(frame => frame)]);
        yield return new(ImageFormat.WebP, "chunks", Riff(still),
            Riff([.. Header(12), .. still, .. Part("EXIF", Exif()), .. Part("XMP ", S), .. Part("PSAI", S)]));
        yield return new(ImageFormat.WebP, "trailer", Riff(still), [.. Riff(still), .. S]);
        yield return new(ImageFormat.WebP, "inside a frame", Animation([]), Animation(Part("note", S)));
    }

    private static IEnumerable<Case> Gif()
    {
        var clean = Make(ImageFormat.Gif);
        byte[] blocks = [0x21, 0xFE, 9, .. S, 0, 0x21, 0xFF, 11, .. Bytes("XMP DataXMP"), 9, .. S, 0, 0x21, 0x01, 9, .. S, 0];
        yield return new(ImageFormat.Gif, "extensions and trailer", clean, [.. clean[..^1], .. blocks, 0x3B, .. S]);
    }

    private static IEnumerable<Case> Avif()
    {
        var clean = Make(ImageFormat.Avif, 4);
        var tagged = Engine.Codecs.MetadataWriter.Embed(clean, ImageFormat.Avif, Set($"Artist={Secret}"));
        yield return new(ImageFormat.Avif, "items", clean, tagged);
        yield return new(ImageFormat.Avif, "boxes", clean,
            [.. clean, .. Box("free", S), .. Box("uuid", [.. S, .. S]), .. Box("mdat", S), .. Box("mpvd", S)]);
    }

    private static IEnumerable<Case> Tiff()
    {
        foreach (var options in (string[])["compression=lzw", "bigtiff,tile,tile_width=16,tile_height=16", "page_height=16"])
        {
            var clean = Make(ImageFormat.Tiff, options: "keep=none," + options);
            var tagged = Engine.Codecs.MetadataWriter.Embed(clean, ImageFormat.Tiff, Set($"Artist={Secret}", $"SerialNumber={Secret}"));
            yield return new(ImageFormat.Tiff, options, clean, [.. tagged, .. S]);
        }
    }

    // libvips reads none of these, so the stripped file must be the clean one, byte for byte.
    private static IEnumerable<Case> Plain()
    {
        static ByteWriter Little() => new(littleEndian: true);
        static byte[] Dib(int height, int bits, int compression) =>
            Little().UInt32(40).UInt32(1).UInt32(height).UInt16(1).UInt16(bits).UInt32(compression).Zeros(12).UInt32(bits == 8 ? 1 : 0)
                .Zeros(4).ToArray();
        static byte[] Bmp(byte[] tables, byte[] pixels) => Little().Text("BM").UInt32(14 + tables.Length + pixels.Length).UInt32(0)
            .UInt32(14 + tables.Length).Bytes(tables).Bytes(pixels).ToArray();
        yield return new(
            ImageFormat.Bmp, "gap and trailer", Bmp(Dib(1, 24, 0), [1, 2, 3, 0]), Bmp([.. Dib(1, 24, 0), .. S], [1, 2, 3, 0, .. S]));
        yield return new(ImageFormat.Bmp, "after runs", Bmp([.. Dib(1, 8, 1), 9, 9, 9, 0], [1, 0, 0, 1]),
            Bmp([.. Dib(1, 8, 1), 9, 9, 9, 0], [1, 0, 0, 1, .. S]));

        static byte[] Ico(byte[] picture) =>
            Little().Bytes([0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 0, 32, 0]).UInt32(picture.Length).UInt32(22).Bytes(picture).ToArray();
        var png = Make(ImageFormat.Png, 4);
        byte[] icon = [.. Dib(2, 32, 0), 1, 2, 3, 4, 0, 0, 0, 0];
        yield return new(ImageFormat.Ico, "PNG", Ico(png), Ico([.. png[..33], .. Chunk("tEXt", [65, 0, .. S]), .. png[33..]]));
        yield return new(ImageFormat.Ico, "bitmap", Ico(icon), Ico([.. icon, .. S]));

        static byte[] Tga(byte[] id, byte[] stamp, byte[] author) =>
            Little().Bytes([(byte)id.Length, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, 8]).Bytes(id)
            .Bytes([0x81, 1, 2, 3, 4]).Bytes(stamp).UInt16(495).Bytes(author).Zeros(492 - author.Length).Byte(3)
            .UInt32(23 + id.Length + stamp.Length).UInt32(0)
            .Text("TRUEVISION-XFILE.\0").ToArray();
        yield return new(ImageFormat.Tga, "id, stamp and author", Tga([], [], []), Tga(S, S, S));

        yield return new(
            ImageFormat.Pnm, "binary", Bytes("P6\n1 1\n255\n#\n#"), Bytes($"P6\n#{Secret}\n1 #{Secret}\n1\n255\n#\n#{Secret}"));
        yield return new(ImageFormat.Pnm, "plain", Bytes("P2\n2 1\n9\n1 2\n"), Bytes($"P2 2 1 9\n1 #{Secret}\n2\n{Secret}"));
        yield return new(ImageFormat.Pnm, "bits", Bytes("P1\n3 1\n101"), Bytes($"P1 3 1 101{Secret}"));
        const string Pam = "WIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 65535\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\nabcd";
        yield return new(ImageFormat.Pam, "comment", Bytes($"P7\n{Pam}"), Bytes($"P7\n#{Secret}\n{Pam}{Secret}"));

        var farbfeld = Bytes("farbfeld\0\0\0\u0001\0\0\0\u000112345678");
        yield return new(ImageFormat.Farbfeld, "trailer", farbfeld, [.. farbfeld, .. S]);

        static byte[] Dds(byte[] note) =>
            Little().Text("DDS ").UInt32(124).UInt32(0x21007).UInt32(4).UInt32(8).Zeros(8).UInt32(2).Bytes(note).Zeros(44 - note.Length)
            .UInt32(32).UInt32(4).Text("DXT1").Zeros(40).Text(new('x', 24)).Bytes(note).ToArray();
        yield return new(ImageFormat.Dds, "reserved and trailer", Dds([]), Dds(S));

        static byte[] Exr(byte[] attributes, byte[] gap)
        {
            var file = Little().UInt32(0x01312F76).UInt32(2).Bytes(attributes).Text("lineOrder\0lineOrder\0").UInt32(1).Zeros(2);
            return file.Number(file.Length + 16, 8).Number(file.Length + 18 + gap.Length, 8)
                .UInt32(0).UInt32(2).Text("ab").Bytes(gap).UInt32(1).UInt32(2).Text("cd").Bytes(gap).ToArray();
        }

        yield return new(ImageFormat.Exr, "owner and preview", Exr([], []),
            Exr(Encoding.Latin1.GetBytes($"owner\0string\0\t\0\0\0{Secret}preview\0preview\0\t\0\0\0{Secret}"), S));
    }

    private static byte[] Box(string type, byte[] data) => new ByteWriter().UInt32(data.Length + 8).Text(type).Bytes(data).ToArray();

    private static byte[] Exif()
    {
        var writer = new TiffWriter();
        writer.AddPage([new(0x13B, TiffType.Ascii, S)], [new(TiffFile.MakerNote, TiffType.Undefined, S.ToArray())],
            [new(28, TiffType.Undefined, S.ToArray())]);
        writer.AddPage(
            [TiffEntry.Of(0x201, TiffType.Long, writer.Output.PadToEven().Length + 30), TiffEntry.Of(0x202, TiffType.Long, 11)], [], []);
        return writer.Output.Bytes([0xFF, 0xD8, .. S]).ToArray();
    }

    private sealed record Case(ImageFormat Format, string Name, byte[] Clean, byte[] Dirty);
}
