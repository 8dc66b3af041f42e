using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>Files on which decoders differ. The stripped copy and our pixels must look as the source does in Chromium.</summary>
public sealed class BrowserAgreementTests
{
    private static readonly byte[] Signature = [.. "Exif\0\0"u8];

    private static readonly Dictionary<string, Func<byte[]>> Files = new()
    {
        ["JPEG whose EXIF claims more entries than it has"] = () => Jpeg([.. Signature, .. Sideways(entries: 9)]),
        ["JPEG whose orientation is a long number"] = () => Jpeg([.. Signature, .. Sideways(size: 4)]),
        ["JPEG whose EXIF signature ends in FF"] = () => Jpeg([.. Signature[..5], 0xFF, .. Sideways()]),
        ["JPEG with its EXIF signature twice"] = () => Jpeg([.. Signature, .. Signature, .. Sideways()]),
        ["PNG whose EXIF claims more entries than it has"] = () => Png(Sideways(entries: 9), beforePixels: true),
        ["PNG with EXIF after its pixels"] = () => Png(Sideways(), beforePixels: false),
        ["PNG with JPEG's signature in its EXIF"] = () => Png([.. Signature, .. Sideways()], beforePixels: true),
        ["WebP with a profile that it does not announce"] = WebPWithUnannouncedProfile,
        ["BMP whose palette runs into its pixels"] = () => Bmp(pixelStart: 62, colors: 3),
    };

    private static readonly Lazy<Dictionary<string, Rendering[]>> InChromium = new(() =>
    {
        var sources = Files.Values.Select(make => make()).ToList();
        var renderings = Chromium.Render([.. sources.SelectMany(file => new[] { file, Strip(file) }).Select(file => (file, (string)null))]);
        return Files.Keys.Zip(renderings.Chunk(2).ToList()).ToDictionary();
    });

    public static TheoryData<string> Names => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Variants_and_the_stripped_original_look_like_the_source(string name)
    {
        var (source, stripped) = (InChromium.Value[name][0].Pixels, InChromium.Value[name][1].Pixels);
        stripped.AssertMatches(source);
        Sources.Decode(Files[name]()).AssertMatches(source, tolerance: 2);
    }

    /// <summary>Chromium stops at the zero, but it plays the stripped file, which has none.</summary>
    [Fact]
    public void A_stray_zero_between_the_blocks_of_a_gif_loses_no_frame()
    {
        var gif = Samples.Animation(MagickFormat.Gif, plays: 0);
        var lastFrame = gif.AsSpan().LastIndexOf((byte[])[0x21, 0xF9, 4]);
        byte[] stray = [.. gif[..lastFrame], 0, .. gif[lastFrame..]];
        Assert.Equal(Enumerable.Range(0, 3).SelectMany(index => Samples.Frame(index).Rgba), Sources.Decode(stray).Rgba);
        Assert.Equal(Strip(gif), Strip(stray));
    }

    [Fact]
    public void A_bmp_that_does_not_state_where_its_pixels_are_has_them_after_its_palette()
    {
        var (unstated, stated) = (Bmp(pixelStart: 0, colors: 2), Bmp(pixelStart: 62, colors: 2));
        Sources.Decode(unstated).AssertMatches(Bitmap.Read(stated));
        Assert.Equal(stated, Strip(unstated));
    }

    private static byte[] Strip(byte[] file) => MetadataStripper.Strip(file, Sources.Open(file).Facts.Format, OutputMetadata.None);

    private static byte[] Sideways(int entries = 1, int size = 2) => new ByteWriter().Text("MM\0*").UInt32(8).UInt16(entries)
        .UInt16(0x112).UInt16(size == 2 ? 3 : 4).UInt32(1).Number(6, size).Zeros(8 - size).ToArray();

    private static byte[] Jpeg(byte[] exif) => Metadata.Samples.JpegWith(Metadata.Samples.Segment(0xE1, exif));

    private static byte[] Png(byte[] exif, bool beforePixels)
    {
        var chunks = PngFile.Read(Samples.PngWith(Samples.Write(Samples.Photo, MagickFormat.Png24))).Chunks;
        chunks.Insert(beforePixels ? 1 : chunks.Count - 1, PngChunk.Create("eXIf", exif));
        return PngFile.Write(chunks);
    }

    private static byte[] WebPWithUnannouncedProfile()
    {
        using var image = Samples.Photo.ToImage();
        var file = image.WebpsaveBuffer(lossless: true, profile: "p3");
        file[20] &= unchecked((byte)~WebPFeatures.Profile);
        return file;
    }

    private static byte[] Bmp(int pixelStart, int colors) => new ByteWriter(littleEndian: true)
        .Text("BM").UInt32(66).UInt32(0).UInt32(pixelStart)
        .UInt32(40).UInt32(4).UInt32(1).UInt16(1).UInt16(8).Zeros(16).UInt32(colors).UInt32(0)
        .UInt32(0xFF0000).UInt32(0x0000FF).Bytes([1, 0, 1, (byte)(colors - 1)]).ToArray();
}
