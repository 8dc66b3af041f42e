using AssetPipeline.Engine.Codecs.Jpeg;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class JpegQualityTests
{
    [Theory]
    [InlineData(3, 0)]
    [InlineData(1, 0)]
    [InlineData(3, 3)]
    public void Is_exact_as_far_as_the_tables_differ(int bands, int table)
    {
        var files = Enumerable.Range(0, 101)
            .Select(q => Make(ImageFormat.Jpeg, bands, $"keep=none,subsample_mode=on,quant_table={table},Q={Math.Max(q, 1)}")).ToList();
        for (var quality = 1; quality <= 100; quality++)
        {
            var found = JpegQuality.Read(files[quality]).Quality.Value;
            Assert.True(files[found].SequenceEqual(files[quality]), $"{quality} was read as {found}.");
        }
    }

    [Fact]
    public void Reads_the_16_bit_tables_of_cjpeg()
    {
        using var folder = new TempFolder();
        var source = folder.Write("in.ppm", [.. Bytes("P6 8 8 255\n"), .. new byte[192]]);
        foreach (var quality in (int[])[1, 2, 10, 23, 50, 99])
        {
            Command.Run(Outside.Program("cjpeg"), "-quality", $"{quality}", "-outfile", folder["out.jpg"], source).AssertSuccess();
            Assert.Equal(quality, JpegQuality.Read(File.ReadAllBytes(folder["out.jpg"])).Quality);
        }
    }

    [Fact]
    public void Other_tables_get_the_nearest_equivalent()
    {
        var file = Make(ImageFormat.Jpeg, options: "keep=none,Q=70");
        file[file.AsSpan().IndexOf([(byte)0xFF, (byte)0xDB]) + 20]++;
        Assert.Equal(70, JpegQuality.Read(file).Quality);
    }

    [Fact]
    public void Reports_both_of_Photoshops_scales()
    {
        var saveAs = Segment(0xED, [.. Bytes("Photoshop 3.0\08BIM"), 4, 6, 0, 0, 0, 0, 0, 7, 0xFF, 0xFF, 0, 0, 0, 1, 1, 0]);
        var saveForWeb = Segment(0xEC, [.. Bytes("Ducky"), 0, 1, 0, 4, 0, 0, 0, 60, 0, 0]);
        Assert.Equal((75, 3), JpegQuality.Read(JpegWith(saveAs)));
        Assert.Equal((75, 60), JpegQuality.Read(JpegWith(saveForWeb)));
        Assert.Equal((75, null), JpegQuality.Read(JpegWith()));
        Assert.Equal((null, null), JpegQuality.Read(Make(ImageFormat.Png)));
    }
}
