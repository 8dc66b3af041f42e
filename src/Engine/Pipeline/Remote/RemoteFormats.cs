using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Downloads are other people's files, so only the decoders of the web's raster formats may see them.</summary>
internal static class RemoteFormats
{
    private static readonly Dictionary<string, ImageFormat> ByExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".jpg"] = ImageFormat.Jpeg,
        [".jpeg"] = ImageFormat.Jpeg,
        [".jpe"] = ImageFormat.Jpeg,
        [".jfif"] = ImageFormat.Jpeg,
        [".png"] = ImageFormat.Png,
        [".webp"] = ImageFormat.WebP,
        [".avif"] = ImageFormat.Avif,
        [".gif"] = ImageFormat.Gif,
    };

    public static IEnumerable<ImageFormat> All => ByExtension.Values.Distinct();

    public static ImageFormat? NamedBy(string path) => ByExtension.TryGetValue(Path.GetExtension(path), out var format) ? format : null;

    /// <summary>Reads no more than the signature of any other format, and only the header of a rare kind of JPEG.</summary>
    public static FormatInfo Require(byte[] file, RemoteAddress address)
    {
        try
        {
            var format = Sniffer.Identify(file, fileName: "");
            return All.Contains(format.Format) && SourceImage.Open(file, "", long.MaxValue, codecs: null).IsWeb
                ? format
                : throw new DiagnosticException(RemoteProblems.OtherFormat(address, format.Name));
        }
        catch (DiagnosticException e) when (e.Diagnostic.Code == SourceProblems.NeedsFormatsPackage("").Code)
        {
            throw new DiagnosticException(RemoteProblems.OtherFormat(address, "a rare kind of JPEG"), e);
        }
    }
}
