using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>Item metadata for watermarks. Sizes are fractions of each output's width.</summary>
internal static class WatermarkOptions
{
    public static readonly Option<string?> Text = new("WatermarkText", Words.Text.Or("None", null), "None", "Text to draw, as typed.")
    { Affects = Affects.Outputs, IsInherited = true, IsFreeText = true };

    public static readonly Option<FileReference?> Image =
        Declare("WatermarkImage", Words.File, "None", "A logo to draw, raster or SVG, left of any text.");

    /// <summary>Null tiles the mark.</summary>
    public static readonly Option<FocalPoint?> Position = Declare("WatermarkPosition",
        Words.Choice([.. Focus.Places.Select(place => (place.Name, (FocalPoint?)place.Value)), ("Tiled", null), ("Tile", null)]),
        "BottomRight", "Where the mark goes. Tiled repeats it diagonally over the whole picture.");

    public static readonly Option<double> Opacity = Declare("WatermarkOpacity", Numbers.Fraction(0.01, 1), "0.7", "How solid the mark is.");

    public static readonly Option<Rgba> Color =
        Declare("WatermarkColor", Colors.Parser, "#FFFFFF", "The text's colour. A soft outline contrasts with it.");

    public static readonly Option<FileReference?> Font =
        Declare("WatermarkFont", Words.File, "None", "A TrueType or OpenType file, in place of the bundled Inter.");

    public static readonly Option<double> TextSize = Declare("WatermarkTextSize", Numbers.Fraction(0.001, 1), "0.025",
        "The font size, as a fraction of the output's width; at least 9 pixels where that fits.");

    public static readonly Option<double> ImageSize = Declare("WatermarkImageSize", Numbers.Fraction(0.001, 1), "0.08",
        "The logo's width, as a fraction of the output's.");

    public static readonly Option<double> Margin = Declare("WatermarkMargin", Numbers.Fraction(0, 0.4), "0.02",
        "The distance from the edges, or added between tiles, as a fraction of the output's width.");

    public static bool AreSet(OptionValues settings) => settings.Get(Text) is not null || settings.Get(Image) is not null;

    private static Option<T> Declare<T>(string name, Parser<T> parser, string defaultText, string help) =>
        new(name, parser, defaultText, help) { Affects = Affects.Outputs, IsInherited = true };
}
