using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Processing;

namespace AssetPipeline.Benchmarks;

/// <summary>The loop that a .NET developer would write by hand. It takes the same arguments as the scripts in ../peers.</summary>
internal static class ImageSharpLoop
{
    public const string Verb = "imagesharp-loop";

    public static void Run(string sources, string output, string[] formats, int[] widths)
    {
        Directory.CreateDirectory(output);
        Parallel.ForEach(Directory.GetFiles(sources), new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, file =>
        {
            using var image = Image.Load(file);
            image.Mutate(pixels => pixels.AutoOrient());
            (image.Metadata.ExifProfile, image.Metadata.IccProfile, image.Metadata.XmpProfile) = (null, null, null);
            foreach (var width in widths.Select(width => Math.Min(width, image.Width)).Distinct())
            {
                using var resized = image.Clone(pixels => pixels.Resize(width, 0, KnownResamplers.Lanczos3));
                foreach (var format in formats)
                {
                    resized.Save(Path.Combine(output, $"{Path.GetFileName(file)}-{width}.{format}"), Encoder(format));
                }
            }
        });
    }

    private static IImageEncoder Encoder(string format) => format switch
    {
        "webp" => new WebpEncoder { Quality = 80, FileFormat = WebpFileFormatType.Lossy },
        "jpeg" => new JpegEncoder { Quality = 80 },
        _ => new PngEncoder { CompressionLevel = PngCompressionLevel.BestSpeed },
    };
}
