using System.Collections.Concurrent;
using System.Globalization;
using System.Security;
using System.Text;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Render.Watermarks;

/// <summary>Draws text as one band of coverage.</summary>
internal static class TextMask
{
    public static readonly Lazy<InputFile> Bundled = new(() =>
        new("Inter", FontFolder.BundledFont.Value, CacheKey.Hash(FontFolder.BundledFont.Value)));

    private static readonly ConcurrentDictionary<string, Lazy<(FontFile Font, string Family, string Path)?>> Installed = new();

    public static Image Draw(string text, double pixelSize, InputFile file, ImageScope scope)
    {
        var (font, family, path) = Installed.GetOrAdd(file.Hash, _ => new(() => Install(file))).Value
            ?? throw new DiagnosticException(RenderProblems.BadFont(file.Path));
        foreach (var character in text.EnumerateRunes())
        {
            if (!font.Covers(character) && IsDrawn(character))
            {
                throw new DiagnosticException(RenderProblems.MissingGlyph(character.ToString()));
            }
        }

        // libvips reads Pango markup. At 72 dots an inch a point is a pixel.
        var lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        var description = FormattableString.Invariant($"{family} {Math.Max(pixelSize, 2):0.##}");
        return Image.Text(SecurityElement.Escape(string.Join('\n', lines)), description, dpi: 72, fontfile: path).In(scope);
    }

    private static bool IsDrawn(Rune character) => !Rune.IsWhiteSpace(character)
        && Rune.GetUnicodeCategory(character) != UnicodeCategory.Format && character.Value is not (>= 0xFE00 and <= 0xFE0F);

    private static (FontFile, string, string)? Install(InputFile file)
    {
        var family = $"watermark{file.Hash[..16]}";
        return FontFile.Read(file.Bytes) is { } font ? (font, family, FontFolder.Add($"{family}.ttf", font.Renamed(family))) : null;
    }
}
