using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Source;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>The diagnostics of one file, and how far its decoded pixels and its published variant are from its reference.</summary>
internal sealed record CorpusResult(string[] Codes, string By = null, double? Decoded = null, double? Built = null, string Failure = null);

/// <summary>Builds the whole corpus as one site, and measures each file against its reference.</summary>
internal static class CorpusRun
{
    private const int Width = 320;

    // The Academy's matrix from linear sRGB to ACES, in which one of the OpenEXR files is stored.
    private static readonly double[][] ToAces = [[0.4396, 0.3830, 0.1774], [0.0898, 0.8134, 0.0968], [0.0175, 0.1115, 0.8709]];

    public static Dictionary<string, CorpusResult> Run()
    {
        FormatsPackage.Load(AppContext.BaseDirectory);
        using var site = new Site();
        var names = CorpusReferences.Files();
        names.ForEach(name => site.Add(name, CorpusReferences.Read(name), Settings(name)));
        var build = site.Build();
        var results = names.ToDictionary(name => name, name => new CorpusResult(
        [
            .. build.Diagnostics.Where(problem => problem.File.Replace('\\', '/').EndsWith("wwwroot/" + name, StringComparison.Ordinal))
                .Select(problem => problem.Code),
        ]));

        var assets = build.Assets.ToDictionary(asset => asset.Path);
        var sources = assets.Keys.ToDictionary(name => name, name => Sources.Open(CorpusReferences.Read(name), name));
        foreach (var (name, reference) in CorpusReferences.Of(sources))
        {
            var failure = Record.Exception(() =>
            {
                var (by, expected) = reference();
                var (decoded, built) = Compare(sources[name], expected, site, assets[name]);
                results[name] = results[name] with { By = by, Decoded = decoded, Built = built };
            });
            results[name] = results[name] with { Failure = failure?.ToString() };
        }

        return results;
    }

    private static string[] Settings(string name) => (name.Split('/')[0], Path.GetExtension(name)) switch
    {
        ("animation", ".avif") => [],
        ("animation", _) => [$"Widths={Width}", "Formats=webp", "WebPLossless=true"],
        (_, ".exr") => [$"Widths={Sources.Open(CorpusReferences.Read(name)).Facts.Width}", "Formats=png", "Quality=100"],
        _ => [$"Widths={Width}", "Formats=png", "Quality=100"],
    };

    /// <summary>
    /// Mean differences: of the decoded pixels at full size, and of the published variant from the reference shrunk to match.
    /// </summary>
    private static (double Decoded, double Built) Compare(SourceImage source, Rendering expected, Site site, AssetResult asset)
    {
        var variant = asset.Main.Variants[^1];
        var file = site.Read(variant.File);
        Assert.Equal(Math.Max(expected.Delays.Length, 1), source.Facts.Frames);
        if (source.Facts.Format == ImageFormat.Exr)
        {
            var isAces = asset.Path.EndsWith("Carrots.exr", StringComparison.Ordinal);
            var light = AsLinearLight(Bitmap.Read(file), expected.Pixels, isAces);
            return (ExrTests.LinearSamples(source.Bytes).Difference(expected.Pixels).Mean, light.Difference(expected.Pixels).Mean);
        }

        using var raster = source.Decode(new());
        var pixels = Bitmap.Of(raster.Pixels);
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

        using var published = new MagickImageCollection(file);
        published.Coalesce();
        var wanted = FirstFrameShrunk(expected.Pixels, raster.Height, variant);
        return (pixels.Difference(expected.Pixels).Mean, Bitmap.Of(published[0]).Difference(wanted).Mean);
    }

    /// <summary>
    /// Takes a published sRGB picture back to the light that the reference holds. Up to half of white the two must be equal. Tone
    /// mapping may darken what is brighter, so there a sample counts as wrong only when it is brighter than the reference's.
    /// </summary>
    private static Bitmap AsLinearLight(Bitmap published, Bitmap reference, bool isAces)
    {
        const double HalfOfWhite = 126;
        double[] levels =
            [.. Enumerable.Range(0, 256).Select(v => v <= 10 ? v / 12.92 : 255 * Math.Pow(((v / 255.0) + 0.055) / 1.055, 2.4))];
        var rgba = published.Rgba.ToArray();
        for (var at = 0; at < rgba.Length; at += 4)
        {
            var (red, green, blue) = (levels[rgba[at]], levels[rgba[at + 1]], levels[rgba[at + 2]]);
            var isHighlight = Math.Max(red, Math.Max(green, blue)) > HalfOfWhite;
            for (var channel = 0; channel < 3; channel++)
            {
                var weights = ToAces[channel];
                var light = isAces ? (weights[0] * red) + (weights[1] * green) + (weights[2] * blue) : levels[published.Rgba[at + channel]];
                rgba[at + channel] = Math.Max((byte)Math.Round(light), isHighlight ? reference.Rgba[at + channel] : byte.MinValue);
            }
        }

        return published with { Rgba = rgba };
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
