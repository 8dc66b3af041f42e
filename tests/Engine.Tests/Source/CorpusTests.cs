namespace AssetPipeline.Engine.Tests.Source;

/// <summary>
/// The conformance run behind docs/formats.md. It runs alone and after the other tests, because loading the codecs changes the
/// whole process.
/// </summary>
[Collection(nameof(CorpusTests))]
[CollectionDefinition(nameof(CorpusTests), DisableParallelization = true)]
public sealed class CorpusTests(ITestOutputHelper output)
{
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

    // One build and one browser serve every file.
    private static readonly Lazy<Dictionary<string, CorpusResult>> Results = new(CorpusRun.Run);

    /// <summary>Without the corpus there is one row, which skips or fails with the reason.</summary>
    public static TheoryData<string> Files =>
        Directory.Exists(Path.Combine(Outside.RepositoryRoot, "..", "shared", "corpus")) ? [.. CorpusReferences.Files()] : [""];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_builds_and_looks_like_its_reference_or_is_refused_by_name(string name)
    {
        // The gain-map file stops right after its first scan's header.
        string[] codes = name.StartsWith("pngsuite/corrupt/", StringComparison.Ordinal) ? ["AP2006"]
            : name == "colour/gainmap-ultrahdr.jpg" ? ["AP2005"]
            : [];
        var result = Results.Value[name];
        Assert.Equal(codes, result.Codes);
        Assert.Null(result.Failure);
        if (codes is [])
        {
            var allowed = Math.Max(Allowances.FirstOrDefault(entry => name.Contains(entry.Pattern)).Mean, Rounding);
            Assert.InRange(result.Decoded.Value, 0, allowed);
            Assert.InRange(result.Built.Value, 0, allowed + Rounding);
        }
    }

    /// <summary>Its output is the figures of the table in the docs.</summary>
    [Fact]
    public void The_docs_count_every_file_that_was_compared()
    {
        var compared = Results.Value.Where(pair => pair.Value.Decoded is not null).ToLookup(pair => SetOf(pair.Key), pair => pair.Value);
        foreach (var set in compared.OrderBy(set => set.Key, StringComparer.Ordinal))
        {
            output.WriteLine($"| {set.Key} | {set.Count()} | {set.Count(row => row.Decoded == 0)} | {set.Max(row => row.Decoded):0.00} "
                + $"| {set.Max(row => row.Built):0.00} | {string.Join(", ", set.Select(row => row.By).Distinct())} |");
        }

        Assert.Contains($"The other {compared.Sum(set => set.Count())} ", DocExamples.Text("docs/formats.md"));
    }

    private static string SetOf(string name) => name.Split('/') switch
    {
        ["bmpsuite", "g" or "q", _] or ["pngsuite", ..] => name[..name.LastIndexOf('/')],
        ["formats", var format, var file] when !file.EndsWith(".png", StringComparison.Ordinal) => $"formats/{format}",
        ["colour", var file] when file.StartsWith("hdr-", StringComparison.Ordinal) => "colour, HDR",
        ["animation" or "colour" or "exif" or "orientation", ..] parts => parts[0],
        _ => "other PNG and JPEG",
    };
}
