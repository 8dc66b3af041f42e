using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>What one look of an image could have, before anything is encoded or left out.</summary>
/// <param name="Settings">With the defaults that depend on the source.</param>
/// <param name="Survey">Of the picture.</param>
/// <param name="Outputs">Grouped by format with the fallback last, each from narrow to wide. Empty when nothing is encoded.</param>
internal sealed record RenditionPlan(OptionValues Settings, Survey Survey, List<PlannedOutput> Outputs)
{
    public static async Task<RenditionPlan> MakeAsync(OpenImage image, OptionValues settings, OutputMaker maker)
    {
        var source = image.Source;
        HeaderCheck.Require(source, settings, image.Project);
        if (HeaderCheck.PassesThrough(source, settings) || SettingRules.KeepsVector(settings))
        {
            return new(settings, await maker.SurveyAsync(), []);
        }

        var survey = await maker.SurveyAsync();
        var sizings = SizePlan.For(survey.Picture, settings, survey.Focus);
        var largest = survey.Rendered ?? sizings[^1].Output;
        var formats = FormatPlan.For(source.Facts, survey, largest, settings, image.Project.Get(ProjectOptions.Avif), image.Warn);
        var effort = image.Project.Get(ProjectOptions.Effort);
        var requests = formats.Select(format => FormatPlan.Request(format, settings, survey.Content, effort));
        return new(settings, survey, [.. requests.SelectMany(request => sizings.Select(sizing => new PlannedOutput(sizing, request)))]);
    }

    /// <param name="preset">Null for the image itself.</param>
    /// <param name="outputs">The variants.</param>
    /// <param name="firstWidth">The width at which the first planned output came out.</param>
    public ProcessedRendition With(string? preset, IReadOnlyList<Output> outputs, int firstWidth)
    {
        var isFocusGiven = Settings.Get(SizeOptions.Focus).Kind is FocusKind.Point or FocusKind.Edge;
        return new(preset, Settings, Survey, outputs)
        {
            Focus = isFocusGiven ? Survey.RenderedFocus ?? Geometry.Locate(Survey.Focus, Outputs[^1].Sizing) : null,
            DisplayWidth = SizePlan.DisplayWidth(Survey.Picture, Settings, (double)firstWidth / Outputs[0].Sizing.Output.Width),
        };
    }
}
