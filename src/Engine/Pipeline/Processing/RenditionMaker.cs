using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Makes the variants of an image, or of one of its presets: survey, plan, make, then hold them to their limits.</summary>
internal static class RenditionMaker
{
    private const int ComparisonWidth = 640;

    public static async Task<ProcessedRendition> MakeAsync(OpenImage image, string? preset, OptionValues settings, bool wantsComparison)
    {
        settings = SizePlan.SettingsFor(image.Source.Facts, settings);
        var maker = new OutputMaker(image, settings);
        using var hold = image.Work.Holding(maker);
        var plan = await RenditionPlan.MakeAsync(image, settings, maker);
        var (survey, planned) = (plan.Survey, plan.Outputs);
        if (SettingRules.KeepsVector(settings))
        {
            return await image.Work.Run(0, () => VectorMaker.Make(image, preset, settings, survey));
        }

        if (planned.Count == 0)
        {
            return new(preset, settings, survey, [await SourceCeiling.SourceAsVariantAsync(image, settings)]);
        }

        var reference = wantsComparison && image.Source.Facts.Frames == 1 ? ComparisonReference(planned, survey) : null;
        var made = new Dictionary<PlannedOutput, Output>();
        if (SourceCeiling.AppliesTo(settings) && AnimationPlan.IsLong(image.Source.Facts, settings))
        {
            planned = await LongAnimationMaker.MakeAsync(image, settings, maker, planned, made);
            plan = plan with { Outputs = planned };
        }

        var trial = SourceCeiling.AppliesTo(settings) ? Screening.Trial(planned) : planned;
        await MakeMissingAsync(maker, reference is null ? trial : [.. trial, reference], made);
        planned = Screening.Promising(planned, made);
        await MakeMissingAsync(maker, planned, made);

        var outputs = await FitBudgetAsync(image, settings, maker, planned, [.. planned.Select(output => made[output])]);
        var variants = await SourceCeiling.ApplyAsync(image, settings, maker, planned[^1], outputs);
        var rendition = plan.With(preset, variants, outputs[0].Size.Width);
        return rendition with
        {
            DenseOutputs = await DenseMaker.MakeAsync(image, maker, rendition, [.. planned.Zip(outputs)]),
            Comparison = reference is null
                ? null
                : (made[reference], outputs[planned.FindIndex(output => output.Sizing == reference.Sizing)]),
        };
    }

    private static async Task MakeMissingAsync(OutputMaker maker, List<PlannedOutput> wanted, Dictionary<PlannedOutput, Output> made)
    {
        var missing = wanted.FindAll(output => !made.ContainsKey(output));
        foreach (var (planned, output) in missing.Zip(await maker.MakeAsync(missing)))
        {
            made[planned] = output;
        }
    }

    /// <summary>A near-lossless copy of the pixels at a size that suits the report, which shows it beside the best format.</summary>
    private static PlannedOutput? ComparisonReference(List<PlannedOutput> planned, Survey survey)
    {
        var (sizing, request) = planned.MinBy(output => Math.Abs(output.Sizing.Output.Width - ComparisonWidth))!;
        var reference = new EncodeRequest(survey.Appearance.IsTransparent ? ImageFormat.Png : ImageFormat.Jpeg)
        {
            Quality = survey.Appearance.IsTransparent ? 100 : 95,
            Effort = Effort.Fast,
            Background = request.Background,
        };
        return sizing.Output.Area <= 4 * ComparisonWidth * ComparisonWidth && ImageFormats.Of(request.Format).IsWeb
            ? new(sizing, reference) { IsReference = true }
            : null;
    }

    private static async Task<Output[]> FitBudgetAsync(
        OpenImage image, OptionValues settings, OutputMaker maker, List<PlannedOutput> planned, Output[] outputs)
    {
        if (settings.Get(OutputOptions.MaxBytes) is not { } budget || image.Project.Get(ProjectOptions.OverBudget) != OverBudget.Fit)
        {
            return outputs;
        }

        var over = Enumerable.Range(0, outputs.Length).Where(index => outputs[index].Bytes.Length > budget).ToList();
        var lowered = await maker.MakeAsync(
            [.. over.Select(index => planned[index].LimitedTo(budget, settings.Get(OutputOptions.MinQuality)))]);
        foreach (var (index, output) in over.Zip(lowered))
        {
            outputs[index] = output;
        }

        return outputs;
    }
}
