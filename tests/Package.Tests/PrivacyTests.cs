using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests;

public class PrivacyTests
{
    private const string PrivateTag =
        "^(GPS|IPTC|XMP|Photoshop|MakerNotes|MPF|FlashPix):|:(.*GPS.*|.*Serial.*|.*Thumbnail.*|Preview.*|Make|Model|" +
        "Lens.*|Artist|.*Comment|.*Owner.*|DateTimeOriginal|CreateDate|Software)$";

    [Fact]
    public void ExifTool_finds_nothing_private_in_a_published_or_packed_corpus()
    {
        var exiftool = Outside.Program("exiftool");
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .AddProperties("<IsPackable>true</IsPackable>")
            .AddItems("""<ImageAsset Update="wwwroot/**" Widths="64" ExposeMetadata="Camera;Date;Text;Raw" />""");
        foreach (var set in new[] { "exif", "colour" })
        {
            foreach (var (path, bytes) in Files.In(Outside.Corpus(set)).Where(file => Path.GetExtension(file.Key) is not (".txt" or ".json")))
            {
                project.Write($"wwwroot/{set}/{path}", bytes);
            }
        }

        // Cut short, so the build refuses it.
        File.Delete(project["wwwroot/colour/gainmap-ultrahdr.jpg"]);

        project.Publish();
        foreach (var (path, bytes) in project.Pack("--no-build")
            .Where(file => file.Key.Contains("/exif/") || file.Key.Contains("/colour/") || file.Key.Contains("/_images/")))
        {
            project.Write("bin/unpacked/" + path, bytes);
        }

        var sources = Tags(exiftool, project["wwwroot"]);
        Assert.True(sources.Count(tag => Regex.IsMatch(tag.Name, PrivateTag)) > 1000, "The check must be able to fail.");
        foreach (var folder in new[] { Path.Combine(project.Published, "wwwroot"), project["bin/unpacked"] })
        {
            var tags = Tags(exiftool, folder);
            Assert.Equal(Files.In(project.Obj("wwwroot")).Count, tags.Select(tag => tag.File).Distinct().Count());
            var found = tags.Where(tag => Regex.IsMatch(tag.Name, PrivateTag)).Select(tag => $"{Path.GetFileName(tag.File)} {tag.Name}");

            // ExifTool takes the JPEG-compressed strips of this file's one picture for a preview.
            Assert.All(found, tag => Assert.StartsWith("cmyk-fogra-0-100-100-0.tif EXIF:PreviewImage", tag));
        }

        var latitudes = sources.Where(tag => tag.Name == "Composite:GPSLatitude" && tag.Value.ValueKind == JsonValueKind.Number)
            .Select(tag => tag.Value.GetDouble()).Where(latitude => $"{latitude}".Length > 8).ToList();
        Assert.NotEmpty(latitudes);
        var assembly = File.ReadAllBytes(Path.Combine(project.Published, "Site.dll"));
        foreach (var digits in latitudes.Select(latitude => Math.Abs(latitude).ToString(CultureInfo.InvariantCulture)[..7])
            .Append("GPSLatitude"))
        {
            Assert.All([Encoding.UTF8, Encoding.Unicode], encoding =>
                Assert.True(assembly.AsSpan().IndexOf(encoding.GetBytes(digits)) < 0, digits));
        }
    }

    private static List<(string File, string Name, JsonElement Value)> Tags(string exiftool, string folder) =>
    [
        .. from file in JsonElement.Parse(Command.Run(exiftool, "-json", "-n", "-G0", "-a", "-ee", "-r", "-q", folder).Output).EnumerateArray()
           from tag in file.EnumerateObject()
           select (file.GetProperty("SourceFile").GetString(), tag.Name, tag.Value),
    ];
}
