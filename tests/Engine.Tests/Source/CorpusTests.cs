using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Source;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>
/// The conformance run behind docs/formats.md; its output is the table's figures. It runs alone and after the other tests, because
/// loading the codecs changes the whole process.
/// </summary>
[Collection(nameof(CorpusTests))]
[CollectionDefinition(nameof(CorpusTests), DisableParallelization = true)]
public sealed class CorpusTests(ITestOutputHelper output)
{
    private const int Width = 320;
    private const double Rounding = 0.6;

    // The largest mean difference, in 8-bit steps, where two right decoders can differ by more than rounding.
    private static readonly (string Pattern, double Mean, string Reason)[] Allowances =
    [
        ("colour/hdr-", 35, "Chromium's tone curve is darker"),
        ("colour/cmyk-with-profile.jpg", 8, "Chromium does not compensate the black point"),
        ("exif/containers/exif.png", 3, "we read gamma 2.2 as sRGB"),
        ("orientation/webp/", 3, "each file was compressed on its own"),
        ("formats/jpeg/12bit.jpg", 1, "the reference is an 8-bit file of the same picture"),
        ("colour/cielab.tiff", 2.5, "ImageMagick reads Lab as D65"),
        ("bmpsuite/q/rgb24prof2.bmp", 2, "the profile's curve is not quite sRGB's"),
        ("formats/tiff/tiff_16bit_RGBa.tiff", 1, "the reference cuts 16 bits to 8 where we round"),
        (".avif", 3, "chroma is upsampled differently"),
        ("_YC.exr", 1.5, "chroma is upsampled differently"),
        (".HEIC", 3, "chroma is upsampled differently"),
    ];

    [Fact]
    public void Every_file_builds_and_looks_like_its_reference_or_is_refused_by_name()
    {
        FormatsPackage.Load(AppContext.BaseDirectory);
        using var site = new Site();
        var names = CorpusReferences.Files();
        names.ForEach(name => site.Add(name, CorpusReferences.Read(name), Settings(name)));
        var result = site.Build();

        // The gain-map file stops right after its first scan's header.
        var refused = names.FindAll(name =>
            name.StartsWith("pngsuite/corrupt/", StringComparison.Ordinal) || name == "colour/gainmap-ultrahdr.jpg");
        Assert.Equal(15, refused.Count);
        Assert.Equal(
            refused.Select(name => $"{Path.GetFileName(name)} {(name.Contains("gainmap") ? "AP2005" : "AP2006")}"),
            result.Diagnostics.Select(problem => $"{Path.GetFileName(problem.File)} {problem.Code}"));

        var assets = result.Assets.ToDictionary(asset => asset.Path);
        var sources = names.Except(refused).ToDictionary(name => name, name => Sources.Open(CorpusReferences.Read(name), name));
        var rows = CorpusReferences.Of(sources).Select(reference =>
        {
            var (decoded, built) = Compare(sources[reference.Name], reference.Expected, site, assets[reference.Name]);
            var allowance = Allowances.FirstOrDefault(entry => reference.Name.Contains(entry.Pattern)).Mean;
            return (reference.Name, reference.By, Decoded: decoded, Built: built, Allowed: Math.Max(allowance, Rounding));
        }).ToList();

        foreach (var set in rows.GroupBy(row => SetOf(row.Name)).OrderBy(set => set.Key, StringComparer.Ordinal))
        {
            output.WriteLine($"| {set.Key} | {set.Count()} | {set.Count(row => row.Decoded == 0)} | {set.Max(row => row.Decoded):0.00} "
                + $"| {set.Max(row => row.Built):0.00} | {string.Join(", ", set.Select(row => row.By).Distinct())} |");
        }

        Assert.Equal(sources.Count, rows.Count);
        Assert.All(rows, row => Assert.True(row.Decoded <= row.Allowed && row.Built <= row.Allowed + Rounding, row.ToString()));
    }

    private static string SetOf(string name) => name.Split('/') switch
    {
        ["bmpsuite", "g" or "q", _] or ["pngsuite", ..] => name[..name.LastIndexOf('/')],
        ["formats", var format, var file] when !file.EndsWith(".png", StringComparison.Ordinal) => $"formats/{format}",
        ["colour", var file] when file.StartsWith("hdr-", StringComparison.Ordinal) => "colour, HDR",
        ["animation" or "colour" or "exif" or "orientation", ..] parts => parts[0],
        _ => "other PNG and JPEG",
    };

    private static string[] Settings(string name) => name.StartsWith("animation/", StringComparison.Ordinal)
        ? name.EndsWith(".avif", StringComparison.Ordinal) ? [] : [$"Widths={Width}", "Formats=webp", "WebPLossless=true"]
        : [$"Widths={Width}", "Formats=png", "Quality=100"];

    /// <summary>
    /// Mean differences: of the decoded pixels at full size, and of the published variant from the reference shrunk to match.
    /// </summary>
    private static (double Decoded, double Built) Compare(SourceImage source, Rendering expected, Site site, AssetResult asset)
    {
        using var raster = source.Decode(new());
        var (variant, pixels) = (asset.Main.Variants[^1], Bitmap.Of(raster.Pixels));
        var file = site.Read(variant.File);
        Assert.Equal(Math.Max(expected.Delays.Length, 1), source.Facts.Frames);
        if (source.IsPassThroughAnimation)
        {
            Assert.Equal(source.Facts.Frames, Sources.Open(file).Facts.Frames);
            var first = expected.Pixels with { Rgba = expected.Pixels.Rgba[..pixels.Rgba.Length] };
            return (pixels.Difference(first).Mean, Sources.Decode(file).Difference(first).Mean);
        }

        if (raster.Animation is { } animation)
        {
            Assert.Equal(expected.Delays, animation.Delays);
            Assert.Equal(expected.Plays, animation.Plays);
        }

        // Tone mapping has no reference, so OpenEXR is judged before it, and what is published against what was decoded.
        var isExr = source.Facts.Format == ImageFormat.Exr;
        var decoded = (isExr ? ExrTests.LinearSamples(source.Bytes) : pixels).Difference(expected.Pixels).Mean;
        using var published = new MagickImageCollection(file);
        published.Coalesce();
        var wanted = FirstFrameShrunk(isExr ? pixels : expected.Pixels, raster.Height, variant);
        return (decoded, Bitmap.Of(published[0]).Difference(wanted).Mean);
    }

    private static Bitmap FirstFrameShrunk(Bitmap stack, int height, Variant variant)
    {
        using var scope = new Imaging.ImageScope();
        var frame = scope.Own(NetVips.Image.NewFromMemory(stack.Rgba, stack.Width, height, 4, NetVips.Enums.BandFormat.Uchar));
        var resized = scope.Own(
            scope.Own(frame.Premultiply(255)).Resize((double)variant.Width / stack.Width, vscale: (double)variant.Height / height));
        return Bitmap.Of(scope.Own(scope.Own(resized.Unpremultiply(255)).Linear([1], [0.5], uchar: true)));
    }
}
