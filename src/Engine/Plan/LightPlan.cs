using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Plan;

/// <summary>What to try for a light original: a file in the source's format, and copies in newer ones.</summary>
internal sealed record LightPlan(ImageSource Source, Size Stored, Fidelity Fidelity)
{
    private const double CrispScore = 80;

    /// <summary>A picture this much taller than wide is scrolled past, and one this much wider is a strip of sprites.</summary>
    private const int TallStrip = 3, WideStrip = 8;

    /// <summary>How far under the limit to look for a size that passes Safari's test. It is usually a pixel or two.</summary>
    private const double MostShareGivenUp = 0.05;

    /// <summary>An AVIF takes about seven tenths of a JPEG's bytes, which does not make up for more pixels than this.</summary>
    private const double MostPixelsForAvifToWin = 1.5;

    /// <summary>A file must save a tenth, and at least this much, to be worth other pixels or a file of its own.</summary>
    private const int LeastSaving = 512;

    public Size Shown => new(Source.Width, Source.Height);

    public ContentKind Content => Fidelity == Fidelity.Target ? ContentKind.Photo : ContentKind.Graphic;

    /// <summary>Whether ShownWidth gives it another natural size than the file has. <see cref="Source"/> then has that size.</summary>
    public bool IsHalved { get; private init; }

    /// <summary>The target that a dense score has replaced.</summary>
    public double? UsualScore { get; init; }

    /// <summary>At its own size, a GIF or a BMP has no quality to give up, and an animation is written again only as a copy.</summary>
    public bool TriesOwnFormat => Holds(Source.Format, Stored) && (IsHalved
        || (Source.Frames == 1 && Source.Format is ImageFormat.Jpeg or ImageFormat.Png or ImageFormat.WebP or ImageFormat.Avif));

    public static LightPlan For(ImageSource source, Sharpness sharpness, OptionValues settings) =>
        new(source, sharpness.HasFinePrint ? new(source.Width, source.Height) : Capped(source, settings), sharpness.Fidelity);

    /// <summary>Resizing has changed every pixel already, so keeping them exactly would only cost bytes.</summary>
    public static LightPlan Halved(ImageSource source, Size size, Fidelity fidelity) =>
        new(source with { Width = size.Width, Height = size.Height }, size, fidelity == Fidelity.Exact ? Fidelity.Crisp : fidelity)
        {
            IsHalved = true,
        };

    /// <summary>Null where ShownWidth asks for nothing smaller, or where we cannot write the picture in its own format.</summary>
    public static Size? HalvedSize(ImageSource source, OptionValues settings) =>
        settings.Get(OutputOptions.ShownWidth) is { } width && (source.Frames == 1 || ImageFormats.Of(source.Format).HoldsAnimation)
            ? ShownSize.Of(new(source.Width, source.Height), width)
            : null;

    /// <summary>Only a JPEG can be stored smaller and keep its natural size.</summary>
    public static Size Capped(ImageSource source, OptionValues settings)
    {
        var shown = new Size(source.Width, source.Height);
        if (source.Format != ImageFormat.Jpeg || MayWrapAMesh(shown) || settings.Get(OutputOptions.LightMaxSize) is not { } side)
        {
            return shown;
        }

        var isStrip = shown.Height > TallStrip * shown.Width || shown.Width > WideStrip * shown.Height;
        var fit = isStrip ? Fit.Outside : Fit.Inside;
        return Enumerable.Range(0, 1 + (int)(side * MostShareGivenUp))
            .Select(less => Geometry.FitToBox(shown, side - less, side - less, fit, enlarge: false, Focus.Middle).Output)
            .FirstOrDefault(stored => new DensityCorrection(stored, shown).HoldsInSafari, shown);
    }

    public static bool IsWorthTrying(long bytes) => bytes > 2 * LeastSaving;

    public static bool IsClearlySmaller(long bytes, long than) => than - bytes >= Math.Max(LeastSaving, than / 10);

    /// <summary>The newer formats that could beat the own file, which has the given size.</summary>
    public IEnumerable<ImageFormat> CopyFormats(Size own, bool avif)
    {
        // A lossless AVIF is larger than a lossless WebP.
        if (avif && Source.Format != ImageFormat.Avif && Source.Frames == 1 && Fidelity != Fidelity.Exact
            && Shown.Area <= MostPixelsForAvifToWin * own.Area && Holds(ImageFormat.Avif, Shown))
        {
            yield return ImageFormat.Avif;
        }

        if (Source.Format is not (ImageFormat.Avif or ImageFormat.WebP) && own == Shown && Holds(ImageFormat.WebP, Shown))
        {
            yield return ImageFormat.WebP;
        }
    }

    /// <summary>The settings that give this fidelity. For a photograph they are a variant's, so that one encode serves both.</summary>
    public OptionValues Apply(OptionValues settings) => Fidelity switch
    {
        Fidelity.Exact => settings.With(WebPOptions.Lossless, true).With(AvifOptions.Lossless, true).With(PngOptions.Palette, false),
        Fidelity.Crisp => settings.With(OutputOptions.TargetScore, Math.Max(CrispScore, settings.Get(OutputOptions.TargetScore))),
        _ => settings,
    };

    /// <summary>A WebGL program makes room for the size that a picture states, and is given the pixels that it stores.</summary>
    private static bool MayWrapAMesh(Size size) =>
        (int.IsPow2(size.Width) && int.IsPow2(size.Height)) || Math.Abs(size.Width - (2 * size.Height)) <= 1;

    private static bool Holds(ImageFormat format, Size size) => Math.Max(size.Width, size.Height) <= ImageFormats.Of(format).MaxSide;
}
