using System.Collections.Concurrent;
using System.Security;
using System.Text;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Render;

/// <summary>A setting's text in its font, which has been found to have every character. It is drawn as one band of coverage.</summary>
internal sealed class TextMask
{
    /// <summary>At this resolution a point is a pixel.</summary>
    private const int PixelDpi = 72;

    private static readonly Lazy<InputFile> Bundled = new(() =>
        new("Inter", FontFolder.BundledFont.Value, CacheKey.Hash(FontFolder.BundledFont.Value)));

    private static readonly ConcurrentDictionary<string, Lazy<InstalledFont?>> Installed = new();

    private readonly InstalledFont _font;
    private readonly string _markup;

    public TextMask(OptionValues settings, Option<string?> textOption, Option<FileReference?> fontOption, InputFiles files)
    {
        var text = settings.Get(textOption)!;
        var file = settings.Get(fontOption) is { } chosen ? files.Get(chosen) : Bundled.Value;
        _font = Installed.GetOrAdd(file.Hash, _ => new(() => Install(file, text))).Value
            ?? throw new DiagnosticException(RenderProblems.BadFont(fontOption, file.Path));
        if (!_font.IsLoaded)
        {
            throw new DiagnosticException(RenderProblems.FontNotLoaded(textOption, file.Path));
        }

        if (_font.Font.FirstMissing(text) is { } character)
        {
            throw new DiagnosticException(RenderProblems.MissingGlyph(textOption, fontOption, character));
        }

        // libvips reads Pango markup.
        var lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        _markup = SecurityElement.Escape(string.Join('\n', lines));
    }

    public Image Draw(double pixelSize) => Image.Text(_markup, Describe(pixelSize), dpi: PixelDpi, fontfile: _font.Path);

    /// <summary>In centred lines. A word that may not be broken can make it wider than asked.</summary>
    public Image Wrap(double pixelSize, int width, bool breaksWords) => Image.Text(
        _markup, Describe(pixelSize), width, align: Enums.Align.Centre, dpi: PixelDpi, fontfile: _font.Path,
        wrap: breaksWords ? Enums.TextWrap.WordChar : Enums.TextWrap.Word);

    private string Describe(double pixelSize) => FormattableString.Invariant($"{_font.Family} {Math.Max(pixelSize, 2):0.##}");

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
