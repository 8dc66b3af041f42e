using AssetPipeline.Engine.Codecs.Svg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Render;

/// <summary>Where a rendition's SVGs are not drawn as in a browser. It needs no pixels, so cached outputs warn too.</summary>
internal static class DrawingWarnings
{
    public static List<Diagnostic> For(SourceImage source, OptionValues settings, InputFiles files) =>
    [
        .. source.IsVector ? SvgReader.Differences(source.Bytes) : [],
        .. settings.Files([WatermarkOptions.Image, SizeOptions.Operations]).Select(files.Get).SelectMany(OfSecondImage),
    ];

    private static IEnumerable<Diagnostic> OfSecondImage(InputFile file)
    {
        try
        {
            var warnings = SvgReader.Recognizes(file.Bytes, file.Path) ? SvgReader.Differences(file.Bytes) : [];
            return warnings.Select(warning => warning with { Cause = $"In '{file.Path}', which a setting names: {warning.Cause}" });
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException)
        {
            // Drawing it is an error, which says why.
            return [];
        }
    }
}
