using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>Item metadata for the title on a social card. It is written on the image, and reaches its OpenGraph preset alone.</summary>
internal static class CardOptions
{
    public static readonly Option<string?> Text = new("CardText", Words.Text, "",
        "A title to draw on the OpenGraph preset, which it adds to Presets. It is wrapped, and shrunk to fit.")
    { Affects = Affects.Outputs, IsImageOnly = true, IsFreeText = true };

    public static readonly Option<FileReference?> Font = new("CardFont", Words.File, "None",
        "A TrueType or OpenType file for CardText, in place of the bundled Inter.")
    { Affects = Affects.Outputs, IsImageOnly = true };

    public static bool Has(Option option) => option == Text || option == Font;
}
