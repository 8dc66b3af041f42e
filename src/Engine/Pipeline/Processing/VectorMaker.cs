using AssetPipeline.Engine.Codecs.Svg;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Makes the one variant of an SVG that stays a vector. That is quicker than reading it back, so it is not cached.</summary>
internal static class VectorMaker
{
    public static ProcessedRendition Make(OpenImage image, string? preset, OptionValues settings, Survey survey)
    {
        // Browsers draw it, so what our own renderer lacks does not matter. But an img loads no other file.
        SvgReader.MissingPictures(image.Source.Bytes).ToList().ForEach(image.Warn);

        var variant = new SvgVariant(image.Stripped(settings), survey.Picture);
        var size = SettingRules.HasBox(settings)
            ? SizePlan.For(variant.NaturalSize, settings.With(SizeOptions.Densities, []), Focus.Middle)[0].Output
            : variant.NaturalSize;
        var isFocusGiven = settings.Get(SizeOptions.Focus).Kind is FocusKind.Point or FocusKind.Edge;
        return new(preset, settings, survey, [new(variant.Write(size), size, ImageFormat.Svg, Quality: null, Score: null)])
        {
            Focus = isFocusGiven ? survey.Focus : null,
        };
    }
}
