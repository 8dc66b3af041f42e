using System.IO.Compression;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>A screen's profile holds its serial number, which must not be published by any road.</summary>
public sealed class ProfilePrivacyTests
{
    private static readonly byte[] Serial = [.. "SERIAL-0042"u8];

    public static TheoryData<MagickFormat> Holders =>
        [MagickFormat.Jpeg, MagickFormat.Png, MagickFormat.WebP, MagickFormat.Avif, MagickFormat.Gif, MagickFormat.Tiff, MagickFormat.Bmp];

    [Theory]
    [MemberData(nameof(Holders))]
    public void A_stripped_original_keeps_its_profile_without_the_serial_number(MagickFormat format)
    {
        var source = Source(format);
        Assert.True(HasSerial(ProfileIn(source)));
        AssertScrubbed(Strip(source));
    }

    [Theory]
    [InlineData(MagickFormat.Jpeg)]
    [InlineData(MagickFormat.Tiff)]
    public void So_does_every_variant_that_keeps_the_profile(MagickFormat format)
    {
        using var site = new Site();
        site.Add("all.img", Source(format), "KeepMetadata=Icc", "Formats=avif;webp;png;jpeg;tiff", "Widths=32");
        site.Add("palette.img", Source(format), "KeepMetadata=Icc", "Formats=png", "PngColors=16", "Widths=32");
        var variants = site.Build().Assets.SelectMany(asset => asset.Main.Variants).ToList();
        Assert.Equal(6, variants.Count);
        Assert.All(variants, variant => AssertScrubbed(site.Read(variant.File)));
    }

    [Fact]
    public void So_does_a_png_inside_an_icon()
    {
        var png = Source(MagickFormat.Png);
        var icon = new ByteWriter(littleEndian: true).Bytes([0, 0, 1, 0, 1, 0, 45, 38, 0, 0, 1, 0, 32, 0]).UInt32(png.Length).UInt32(22);
        AssertScrubbed(Strip(icon.Bytes(png).ToArray())[22..]);
    }

    [Fact]
    public void So_does_the_track_of_an_animated_avif()
    {
        var entry = Box("av01", [.. new byte[78], .. Box("colr", [.. "prof"u8, .. Profile()])]);
        string[] emptyTables = ["stco", "stsc", "stsz"];
        var table = Box("stbl", [.. Box("stsd", [.. new byte[8], .. entry]), .. emptyTables.SelectMany(type => Box(type, new byte[12]))]);
        var track = Box("trak", Box("mdia", [.. Box("hdlr", [.. new byte[8], .. "pict"u8]), .. Box("minf", table)]));
        var stripped = Strip([.. Samples.Write(Samples.Photo, MagickFormat.Avif), .. Box("moov", track)]);
        Assert.Equal((true, false), (stripped.AsSpan().IndexOf("mmod"u8) > 0, HasSerial(stripped)));

        static byte[] Box(string type, byte[] data) => new ByteWriter().UInt32(data.Length + 8).Text(type).Bytes(data).ToArray();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_png_profile_that_fails_a_checksum_is_dropped(int damagedFromEnd)
    {
        using var stored = new MemoryStream();
        using (var zlib = new ZLibStream(stored, CompressionLevel.NoCompression))
        {
            zlib.Write(Profile());
        }

        // The chunk's checksum is its last four bytes, and zlib's the four before.
        var whole = PngChunk.Create("iCCP", [.. "icc\0\0"u8, .. stored.ToArray()]).Whole.ToArray();
        whole[^damagedFromEnd] ^= 1;
        var chunk = damagedFromEnd == 1 ? new PngChunk("iCCP", default, whole) : PngChunk.Create("iCCP", whole.AsSpan(8..^4));
        var source = Samples.PngWith(Samples.Write(Samples.Photo, MagickFormat.Png24), chunk);
        Assert.Equal((true, false), (HasSerial(source), HasSerial(Strip(source))));
    }

    /// <summary>Adobe RGB, with its copyright tag made into a screen's make and model.</summary>
    private static byte[] Profile()
    {
        var profile = ColorProfiles.AdobeRGB1998.ToByteArray();
        var entry = profile.AsSpan().IndexOf("cprt"u8);
        "mmod"u8.CopyTo(profile.AsSpan(entry));
        Serial.CopyTo(profile, new ByteReader(profile).Seek(entry + 4).UInt32() + 16);
        return profile;
    }

    private static byte[] Source(MagickFormat format) => Samples.Write(Samples.Photo, format, image =>
    {
        image.SetProfile(new ColorProfile(Profile()));
        image.Settings.SetDefine(MagickFormat.Png, "preserve-iCCP", true);
    });

    private static byte[] Strip(byte[] file) => MetadataStripper.Strip(file, Sources.Open(file).Facts.Format, OutputMetadata.None);

    private static bool HasSerial(byte[] bytes) => bytes.AsSpan().IndexOf(Serial) >= 0;

    private static byte[] ProfileIn(byte[] file)
    {
        using var image = new MagickImage(file);
        return image.GetColorProfile().ToByteArray();
    }

    private static void AssertScrubbed(byte[] file) =>
        Assert.Equal((Profile().Length, false, false), (ProfileIn(file).Length, HasSerial(ProfileIn(file)), HasSerial(file)));
}
