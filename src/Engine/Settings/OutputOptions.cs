using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

internal enum OriginalMode { Strip, Optimize, Light, Keep, Drop }

internal enum VariantLocation { Shared, Beside }

internal enum VariantNeed { Auto, Always }

internal enum OnError { Error, Warn }

/// <summary>Item metadata for what is shipped and how the manifest shows it.</summary>
internal static class OutputOptions
{
    public static readonly Option<IReadOnlyList<ImageFormat>> Formats = new(
        "Formats", Words.List(Words.Choice([.. QualityChoice.FormatNames, ("Svg", ImageFormat.Svg)])).Or("Auto", []), "Auto",
        "The last of a list is the fallback. Auto gives AVIF, WebP and a fallback that suits the picture. Svg, alone, keeps an SVG a vector.")
    { Affects = Affects.Plan };

    public static readonly Option<QualityChoice> Quality = new("Quality", QualityChoice.Parser, "Auto",
        "The encoder's quality number. Auto aims at TargetScore. PNG at 100 is lossless.")
    { Affects = Affects.Plan };

    public static readonly Option<double> TargetScore = new("TargetScore", Numbers.Decimal(1, 100, "%"), "70",
        "The SSIMULACRA 2 score that Auto quality aims at: 50 is medium, 70 high and 90 visually lossless.")
    { Affects = Affects.Outputs };

    public static readonly Option<double?> DenseScore = new("DenseScore", Numbers.Decimal(1, 100, "%").OrNone(), "None",
        "The score of a photograph's files for screens with two or more pixels to the CSS pixel; 55 suits most. Setting it adds such "
        + "files. A file that ShownWidth shrinks uses 55 unless this is written.")
    { Affects = Affects.Plan };

    public static readonly Option<long?> MaxBytes = new("MaxBytes", Numbers.Bytes.OrNone(), "None", "The budget for each variant.")
    { Affects = Affects.Plan, IsInherited = true };

    public static readonly Option<int> MinQuality = new("MinQuality", Numbers.Whole(1, 100, "%"), "25",
        "How far AssetPipelineOverBudget=Fit may lower the quality.")
    { Affects = Affects.Plan, IsInherited = true };

    public static readonly Option<IReadOnlyList<string>> Presets = new("Presets",
        Words.List(new Parser<string>("preset names", token => token.Text)).Or("None", []), "None", "The presets to make as well.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<bool> Icons = new("Icons", Words.Switch, "false",
        "Makes favicon.ico and the presets Favicon, AppleTouchIcon, Icon192, Icon512 and IconMaskable.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<OriginalMode> Original = new("Original", Words.Enum<OriginalMode>(), "Strip",
        "What the source's own URL serves: the same pixels without private metadata, those recompressed without loss, a lighter file "
        + "that looks and measures the same, the file as it is, or nothing. AssetPipelineLighten makes Light the default. "
        + "A watermarked image serves a watermarked file there unless it is dropped.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<int?> LightMaxSize = new("LightMaxSize", Numbers.Pixels.OrNone(), "2560",
        "The longest side at which a Light JPEG is stored. A larger one keeps its size on the page.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<int?> ShownWidth = new("ShownWidth", Numbers.Pixels.OrNone(), "None",
        "The widest, in CSS pixels, that any page draws the image. A Light file and its copies are stored no wider than twice that, "
        + "and their natural size shrinks too.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<VariantNeed> Variants = new("Variants", Words.Enum<VariantNeed>(), "Auto",
        "Always makes the variants under AssetPipelineVariants=Used, even if no code or page names the image.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<VariantLocation> VariantLocation = new("VariantLocation", Words.Enum<VariantLocation>(), "Shared",
        "Shared serves variants from _images. Beside serves them from under the source's folder, so that its access rules apply.")
    { Affects = Affects.NoBytes, IsImageOnly = true };

    public static readonly Option<OnError> OnError = new("onError", Words.Enum(("Warning", Settings.OnError.Warn)), "Error",
        "Warn leaves an unreadable image out of the manifest and ships it untouched. Never for a watermarked one. "
        + "Write it with a small o, since MSBuild reserves OnError.")
    { Affects = Affects.Plan, IsImageOnly = true };

    public static readonly Option<string?> Alt = new("Alt", Words.Text, "",
        "The default alternative text. Under ExposeMetadata=Text it defaults to the file's.")
    { Affects = Affects.NoBytes, IsInherited = true, IsFreeText = true };

    public static readonly Option<string?> Caption = new("Caption", Words.Text, "",
        "Text for a page to show with the picture. Under ExposeMetadata=Text it defaults to the file's.")
    { Affects = Affects.NoBytes, IsImageOnly = true, IsFreeText = true };

    public static readonly Option<string?> Credit = new("Credit", Words.Text, "",
        "Whom a page names for the picture. Under ExposeMetadata=Text it defaults to the file's.")
    { Affects = Affects.NoBytes, IsImageOnly = true, IsFreeText = true };

    public static readonly Option<string?> Name = new("Name", Words.Text, "", "The C# member's name, in place of the file's.")
    { Affects = Affects.NoBytes, IsImageOnly = true };

    public static readonly Option<(int X, int Y)?> BlurHashComponents = new("BlurHashComponents", SizeLists.Components.OrAuto(), "Auto",
        "Auto is 4x3, or 3x4 for an upright picture.")
    { Affects = Affects.NoBytes, IsInherited = true };
}
