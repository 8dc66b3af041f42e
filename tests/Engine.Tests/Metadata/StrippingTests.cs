using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using NetVips;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class StrippingTests
{
    public static TheoryData<string> Names => [.. Payloads.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Removes_the_payload_and_nothing_else(string name)
    {
        var (format, clean, dirty) = Payloads.All[name];
        var stripped = Strip(dirty, format);
        Assert.True(HasSecret(dirty));
        Assert.False(HasSecret(stripped));
        Assert.True(stripped.Length < dirty.Length);
        Assert.True(Strip(clean, format).Length <= clean.Length);
        Assert.Equal(stripped, Strip(stripped, format));
        if (format <= ImageFormat.Tiff)
        {
            Assert.Equal(Appearance(clean), Appearance(stripped));
        }
        else
        {
            Assert.Equal(clean, stripped);
        }
    }

    [Theory]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.WebP)]
    [InlineData(ImageFormat.Avif)]
    [InlineData(ImageFormat.Tiff)]
    public void Keeps_the_orientation_and_the_profile(ImageFormat format)
    {
        using var picture = Picture();
        using var tagged = picture.Mutate(image =>
        {
            image.Set(GValue.GIntType, "orientation", 6);
            image.Set(GValue.BlobType, "xmp-data", SecretBytes);
        });
        var file = tagged.WriteToBuffer($".{Extension(format)}[profile=p3]");
        using var before = Image.NewFromBuffer(file);
        foreach (var kept in (OutputMetadata[])[OutputMetadata.None, Set("Make=Acme")])
        {
            var stripped = MetadataStripper.Strip(file, format, kept);
            using var after = Image.NewFromBuffer(stripped);
            using var upright = after.Autorot();
            Assert.Equal((32, 48, false), (upright.Width, upright.Height, HasSecret(stripped)));
            Assert.Equal(before.Get("icc-profile-data"), after.Get("icc-profile-data"));
            Assert.Equal(Appearance(file), Appearance(stripped));
        }
    }

    [Fact]
    public void A_WebPs_orientation_stays_where_the_same_readers_find_it() =>
        Assert.All(Directory.GetFiles(Outside.Corpus("orientation/webp"), "*_orientation_*"), path =>
            Assert.True(Strip(File.ReadAllBytes(path), ImageFormat.WebP).AsSpan().IndexOf(JpegFile.ExifSignature) > 0));

    [Fact]
    public void Keeps_a_cameras_mark_of_Adobe_RGB()
    {
        var file = ExifTool.Write([(Make(ImageFormat.Jpeg), ImageFormat.Jpeg)], "-ColorSpace#=65535", "-InteropIndex#=R03",
            $"-Artist={Secret}")[0];
        var tags = ExifTool.Read([(Strip(file, ImageFormat.Jpeg), ImageFormat.Jpeg)])[0];
        Assert.Equal(("65535", "R03", false), (tags["ColorSpace"], tags["InteropIndex"], tags.ContainsKey("Artist")));
    }

    [Fact]
    public void Blanks_the_serial_number_in_a_screens_profile()
    {
        var profile = new ByteWriter().Zeros(128).UInt32(1).Text("mmod").UInt32(144).UInt32(25).Text("mmod").Zeros(12).Bytes(SecretBytes)
            .ToArray();
        var file = JpegWith(Segment(0xE2, [.. JpegFile.IccSignature, 1, 1, .. profile]));
        var stripped = Strip(file, ImageFormat.Jpeg);
        Assert.Equal((file.Length, false), (stripped.Length, HasSecret(stripped)));
    }

    [Fact]
    public void Drops_a_TIFFs_reduced_pages()
    {
        using var picture = Picture(64, 64);
        var pyramid = picture.TiffsaveBuffer(tile: true, tileWidth: 16, tileHeight: 16, pyramid: true);
        using var before = Image.NewFromBuffer(pyramid);
        using var after = Image.NewFromBuffer(Strip(pyramid, ImageFormat.Tiff));
        Assert.Equal((3, 1), (before.Get("n-pages"), after.Get("n-pages")));
        Assert.Equal(before.WriteToMemory<byte>(), after.WriteToMemory<byte>());
    }

    [Fact]
    public void A_file_that_cannot_be_made_safe_is_AP4001() => Assert.All(Enum.GetValues<ImageFormat>(), format =>
        Assert.Equal("AP4001", Assert.Throws<DiagnosticException>(() => Strip(SecretBytes, format)).Diagnostic.Code));

    private static byte[] Strip(byte[] file, ImageFormat format) => MetadataStripper.Strip(file, format, OutputMetadata.None);
}
