using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Source;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>What each corpus file should look like, according to something other than the library that decodes it for us.</summary>
internal static class CorpusReferences
{
    private static readonly Dictionary<string, string> SamePicture = new()
    {
        ["formats/tiff/tiff_tiled_planar_lzw.tiff"] = "formats/tiff/tiff_adobe_deflate.png",
        ["formats/tiff/tiff_16bit_RGBa.tiff"] = "formats/tiff/tiff_16bit_RGBa_target.png",
        ["formats/dds/bc1.dds"] = "formats/dds/dxt1-rgb-4bbp-noalpha_MipMaps-1.png",
        ["formats/jpeg/12bit.jpg"] = "formats/jpeg/arithmetic.jpg",
        ["formats/avif/fox.profile2.12bpc.yuv422.avif"] = "formats/avif/fox.jpg",
        ["colour/16bit-rgb.tiff"] = "colour/16bit-rgb-reference.png",
    };

    /// <summary>Every image but the large photographs and the sets that exist for other purposes, by its path in the corpus.</summary>
    public static List<string> Files() =>
    [
        .. Directory.EnumerateFiles(Outside.Corpus(), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Outside.Corpus(), path).Replace('\\', '/'))
            .Where(name =>
                !name.StartsWith("photos/", StringComparison.Ordinal) && Path.GetExtension(name) is not ("" or ".txt" or ".tsv" or ".json"))
            .Order(StringComparer.Ordinal),
    ];

    public static byte[] Read(string name) => File.ReadAllBytes(Outside.Corpus(name));

    public static IEnumerable<(string Name, Func<(string By, Rendering Expected)> Reference)> Of(Dictionary<string, SourceImage> sources)
    {
        var byBrowser = sources.Where(pair => pair.Value.IsWeb && SetsReference(pair.Key, pair.Value.Facts.Format) is null).ToList();
        var renderings = Chromium.Render(byBrowser.ConvertAll(pair => (pair.Value.Bytes, AnimatedType(pair.Value.Facts))));
        foreach (var (pair, rendering) in byBrowser.Zip(renderings))
        {
            yield return (pair.Key, () => ("Chromium", rendering));
        }

        // These are made on demand, so that one that cannot be made fails only its own file.
        foreach (var (name, source) in sources.Except(byBrowser))
        {
            yield return (name, () => Other(name, source.Facts.Format) is var (by, pixels) ? (by, new Rendering(pixels, [], 0)) : default);
        }

        static string AnimatedType(ImageSource facts) => facts.Frames > 1 ? ImageFormats.Of(facts.Format).MediaType : null;
    }

    private static (string By, Bitmap Pixels) Other(string name, ImageFormat format)
    {
        if (SetsReference(name, format) is { } reference)
        {
            return ("the set's reference", Bitmap.Read(Read(reference)));
        }

        if (format is ImageFormat.Tiff or ImageFormat.Pnm)
        {
            return ("Magick.NET", InSrgb(Read(name)));
        }

        // Magick.NET cannot read OpenEXR's levels, chroma channels or a lone green channel; the older ImageMagick misplaces windows.
        if (format == ImageFormat.Exr && !name.Contains("Levels") && !name.Contains("_YC") && !name.Contains("WideFloat"))
        {
            return ("Magick.NET", InDisplayWindow(Read(name)));
        }

        // The installed ImageMagick is another build, with other libraries, than the one in AssetPipeline.Formats.
        using var folder = new TempFolder();
        string[] arguments = [Outside.Corpus(name), "-auto-orient", "-set", "colorspace", "sRGB", "-depth", "8", folder["out.miff"]];
        Command.Run(Outside.Program("convert"), arguments).AssertSuccess();
        return ("ImageMagick", WithoutUnusedAlpha(InSrgb(File.ReadAllBytes(folder["out.miff"]))));
    }

    private static Bitmap InDisplayWindow(byte[] exr)
    {
        var (display, data) = (Window("displayWindow"u8), Window("dataWindow"u8));
        using var image = new MagickImage(exr);
        var stored = WithoutUnusedAlpha(Bitmap.Of(image));
        var (dx, dy, outsideAlpha) = (display[0] - data[0], display[1] - data[1], image.HasAlpha ? 0 : 255);
        return Bitmap.Draw(display[2] - display[0] + 1, display[3] - display[1] + 1, (x, y) =>
            (uint)(x + dx) < stored.Width && (uint)(y + dy) < stored.Height && stored[x + dx, y + dy] is var pixel
                ? (pixel[0], pixel[1], pixel[2], pixel[3])
                : (0, 0, 0, outsideAlpha));

        int[] Window(ReadOnlySpan<byte> name)
        {
            var at = exr.AsSpan().IndexOf(name) + name.Length + "\0box2i\0".Length + 4;
            return [.. Enumerable.Range(0, 4).Select(i => BitConverter.ToInt32(exr, at + (4 * i)))];
        }
    }

    private static Bitmap WithoutUnusedAlpha(Bitmap picture) => picture.Rgba.Where((_, i) => i % 4 == 3).All(alpha => alpha == 0)
        ? picture with { Rgba = [.. picture.Rgba.Select((value, i) => i % 4 == 3 ? byte.MaxValue : value)] }
        : picture;

    private static string SetsReference(string name, ImageFormat format)
    {
        if (format == ImageFormat.Bmp)
        {
            var choices = File.ReadLines(Outside.Corpus("bmpsuite/MAP.tsv")).Select(line => line.Split('\t'))
                .Single(row => "bmpsuite/" + row[0] == name);
            // Like browsers, we do not stretch pixels that are not square.
            return "bmpsuite/" + choices[1].Split(',').First(choice => !choice.EndsWith("-v.png", StringComparison.Ordinal));
        }

        // Chromium ignores the orientation of a WebP.
        if (name.StartsWith("orientation/webp/hopper_", StringComparison.Ordinal))
        {
            return "orientation/webp/hopper.webp";
        }

        var sibling = Path.ChangeExtension(name.Replace("_bl_rle", "").Replace("_tl_raw", ""), ".png");
        return SamePicture.GetValueOrDefault(name)
            ?? (!ImageFormats.Of(format).IsWeb && File.Exists(Outside.Corpus(sibling)) ? sibling : null);
    }

    private static Bitmap InSrgb(byte[] file)
    {
        using var image = new MagickImage(file);
        image.AutoOrient();
        if (image.GetColorProfile() is null || !image.TransformColorSpace(ColorProfiles.SRGB))
        {
            image.ColorSpace = ColorSpace.sRGB;
        }

        return Bitmap.Of(image);
    }
}
