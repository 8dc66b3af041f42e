using System.Text.RegularExpressions;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Tags;
using NetVips;

namespace AssetPipeline.Engine.Tests.Metadata;

public class CorpusStrippingTests
{
    // Groups and tags that only describe pixels or the container. Anything else that ExifTool finds is a leak.
    private const string Structural = "^(SourceFile|ExifTool:ExifToolVersion|(System|ICC.*|JFIF|Adobe|PNG-pHYs|Meta|RIFF):.*"
        + "|(File|GIF|PNG|OpenEXR|QuickTime|Track[0-9]|IFD[0-9]):(?!.*(Comment|Date|Name|Owner|Artist|Author|Copyright|Software"
        + "|Make|Model|Desc|Title|Preview(Image)?$|Thumb|GPS|Latitude|Host|Creat|Encoder|Profile$|Trailer|XMP)).*)$";

    private static readonly Lazy<List<(string Path, ImageFormat Format, byte[] Source, byte[] Stripped)>> Files = new(() =>
    [
        .. from path in Directory.GetFiles(Outside.Corpus(), "*", SearchOption.AllDirectories).Order()
           let format = Samples.FormatOf(path)
           where format is not null && !Regex.IsMatch(path.Replace('\\', '/'), "/corrupt/")
           let source = File.ReadAllBytes(path)
           select (path, format.Value, source, MetadataStripper.Strip(source, format.Value, OutputMetadata.None)),
    ]);

    private static IEnumerable<(string Path, ImageFormat Format, byte[] Source, byte[] Stripped)> Changed =>
        Files.Value.Where(file => !file.Source.AsSpan().SequenceEqual(file.Stripped));

    [Fact]
    public void No_file_grows_but_by_the_header_that_a_JPEG_lacked()
    {
        const int ShortestExif = 36;
        static int Allowance(byte[] source) => source is [0xFF, 0xD8, 0xFF, not (0xE0 or 0xE1), ..] ? ShortestExif : 0;
        Assert.True(Files.Value.Count > 450);
        Assert.Empty(Files.Value.Where(file => file.Stripped.Length > file.Source.Length + Allowance(file.Source)).Select(file => file.Path));
    }

    [Fact]
    public void ExifTool_finds_nothing_private()
    {
        var read = ExifTool.Read(Files.Value.Select(file => (file.Stripped, file.Format)), "-G1", "-a", "-e", "-ee");
        var leaks = Files.Value.Zip(read).SelectMany(pair => pair.Second
            .Where(tag => !Regex.IsMatch(tag.Key, Structural) && !IsHarmless(tag.Key, tag.Value))
            .Select(tag => $"{pair.First.Path} {tag}"));
        Assert.Equal("", string.Join('\n', leaks));
    }

    [Fact]
    public void Pixels_orientation_and_profile_are_the_same_to_libvips()
    {
        List<string> unread = [];
        foreach (var file in Changed.Where(file => file.Format <= ImageFormat.Tiff))
        {
            if (Record.Exception(() =>
                Assert.Equal((file.Path, Samples.Appearance(file.Source)), (file.Path, Samples.Appearance(file.Stripped)))) is { } exception)
            {
                Assert.True(exception is VipsException
                    && Record.Exception(() => Samples.Appearance(file.Source)) is not null, $"{file.Path}: {exception.Message}");
                unread.Add(Path.GetFileName(file.Path));
            }
        }

        Assert.True(unread.Count <= 4, string.Join(' ', unread));
    }

    [Fact]
    public void Pixels_of_the_other_formats_are_the_same_to_ImageMagick()
    {
        using var folder = new TempFolder();
        var files = Changed.Where(file =>
            file.Format is ImageFormat.Bmp or ImageFormat.Ico or ImageFormat.Tga or ImageFormat.Pnm or ImageFormat.Pam or ImageFormat.Dds)
            .ToList();

        // One run for each file, since some versions read nothing more after a file that they refuse.
        string Signatures(Func<int, byte[]> content) => string.Concat(files.Select((file, i) => Command.Run(
            Outside.Program("identify"), "-quiet", "-format", @"%f %#\n", folder.Write(Path.GetFileName(file.Path), content(i))).Output));

        var before = Signatures(i => files[i].Source).Split('\n');
        Assert.True(before.Length > 10);
        Assert.Empty(before.Except(Signatures(i => files[i].Stripped).Split('\n')));
    }

    private static bool IsHarmless(string tag, string value) => value is "0000:00:00 00:00:00" || (tag, value) is ("PNG:ProfileName", "icc")
        || (tag is "ExifTool:Warning" && value.EndsWith("Improper EXIF header", StringComparison.Ordinal))
        || (tag is "ExifTool:Error" && value.StartsWith("Unknown file type", StringComparison.Ordinal));
}
