using System.Text;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Source;

/// <summary>Finds a file's format from its content, or says what it is instead.</summary>
internal static class Sniffer
{
    private static readonly string[] HtmlOpenings = ["<!doctype html", "<html", "<head", "<body", "<script", "<meta", "<title", "<h1"];

    public static FormatInfo Identify(byte[] file, string fileName) =>
        ImageFormats.All.OrderBy(format => format.HasWeakSignature).FirstOrDefault(format => format.Recognizes(file, fileName))
        ?? throw new DiagnosticException(Explain(file));

    private static Diagnostic Explain(byte[] file)
    {
        var text = Encoding.UTF8.GetString(file, 0, Math.Min(file.Length, 2048)).TrimStart('\uFEFF').TrimStart();
        if (file.Length == 0)
        {
            return SourceProblems.Empty();
        }

        if (text.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            return SourceProblems.LfsPointer();
        }

        return text.StartsWith('<') && HtmlOpenings.Any(opening => text.Contains(opening, StringComparison.OrdinalIgnoreCase))
            ? SourceProblems.HtmlPage()
            : SourceProblems.UnknownFormat(NameOther(file, text));
    }

    private static string? NameOther(ReadOnlySpan<byte> file, string text) => file switch
    {
        [0xFF, 0x0A, ..] => "JPEG XL",
        _ when file.HasAt(4, "JXL "u8) => "JPEG XL",
        _ when file.HasAt(4, "jP  "u8) => "JPEG 2000",
        _ when file.HasAt(4, "ftyp"u8) => "a video or a camera's raw file",
        _ when file.StartsWith("8BPS"u8) => "a Photoshop document",
        _ when file.StartsWith("%PDF"u8) => "a PDF document",
        [0x1F, 0x8B, ..] => "compressed with gzip",
        _ when text.StartsWith('<') => "XML text",
        _ when text.StartsWith("{\"", StringComparison.Ordinal) => "JSON text",
        _ => null,
    };
}
