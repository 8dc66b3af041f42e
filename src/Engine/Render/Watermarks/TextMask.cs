using System.Collections.Concurrent;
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

    private static readonly ConcurrentDictionary<string, Lazy<InstalledFont?>> Installed = new();

    public static Image Draw(string text, double pixelSize, InputFile file, ImageScope scope)
    {
        var (font, family, path, isLoaded) = Installed.GetOrAdd(file.Hash, _ => new(() => Install(file, text))).Value
            ?? throw new DiagnosticException(RenderProblems.BadFont(file.Path));
        if (!isLoaded)
        {
            throw new DiagnosticException(RenderProblems.FontNotLoaded(file.Path));
        }

        if (font.FirstMissing(text) is { } character)
        {
            throw new DiagnosticException(RenderProblems.MissingGlyph(character));
        }

        // libvips reads Pango markup. At 72 dots an inch a point is a pixel.
        var lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        var description = FormattableString.Invariant($"{family} {Math.Max(pixelSize, 2):0.##}");
        return Image.Text(SecurityElement.Escape(string.Join('\n', lines)), description, dpi: 72, fontfile: path).In(scope);
    }

    private static InstalledFont? Install(InputFile file, string text)
    {
        if (FontFile.Read(file.Bytes) is not { } font)
        {
            return null;
        }

        var family = $"watermark{file.Hash[..16]}";
        var path = FontFolder.Add($"{family}.ttf", font.Renamed(family));

        // Pango puts the bundled font in place of one that did not load. Only a copy of that font may look the same.
        var sample = $"Ag{text.EnumerateRunes().FirstOrDefault(character => !Rune.IsWhiteSpace(character), new('g'))}";
        bool LooksBundled(byte[] pixels) => pixels.AsSpan().SequenceEqual(FontFolder.Sample(sample, FontFolder.Family)?.Pixels);
        var isLoaded = FontFolder.Sample(sample, family, path) is { } own
            && (font.IsNamed(FontFolder.PostScriptName) || !LooksBundled(own.Pixels));
        return new(font, family, path, isLoaded);
    }

    private sealed record InstalledFont(FontFile Font, string Family, string Path, bool IsLoaded);
}
