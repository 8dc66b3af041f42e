using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Refuses the settings that a source's header alone shows to be impossible.</summary>
internal static class HeaderCheck
{
    private static readonly Option[] Changes =
    [
        WatermarkOptions.Text, WatermarkOptions.Image, SizeOptions.Operations, SizeOptions.Width, SizeOptions.Height,
        SizeOptions.AspectRatio, SizeOptions.Orientation, OutputOptions.Formats, CardOptions.Text,
    ];

    public static void Require(SourceImage source, ImageJob job, OptionValues project)
    {
        var usesOwnFile = job.IsUnused && OwnFileAsVariant.Obstacle(source, job, project) is null;
        foreach (var (preset, settings) in job.IsOnlyChecked ? [] : job.Settings.Renditions)
        {
            try
            {
                if (preset is not null || !usesOwnFile)
                {
                    Require(source, SizePlan.SettingsFor(source.Facts, settings), project);
                }
            }
            catch (DiagnosticException e) when (preset is not null)
            {
                throw ImageFailure.InPreset(preset, e);
            }
        }
    }

    public static bool PassesThrough(SourceImage source, OptionValues settings) =>
        source.IsPassThroughAnimation && settings.Get(SizeOptions.Poster) is null;

    public static void Require(SourceImage source, OptionValues settings, OptionValues project)
    {
        var (facts, poster) = (source.Facts, settings.Get(SizeOptions.Poster));
        if (SettingRules.KeepsVector(settings))
        {
            if (!source.IsVector)
            {
                throw new DiagnosticException(PlanProblems.NotAVector(facts.Format));
            }

            return;
        }

        if (facts.Frames > 1 && poster > facts.Frames)
        {
            throw new DiagnosticException(PlanProblems.NoSuchFrame(poster.Value, facts.Frames));
        }

        if (PassesThrough(source, settings))
        {
            if (Changes.FirstOrDefault(option => !settings.IsDefault(option)) is { } change)
            {
                throw new DiagnosticException(source.TooLongToEncode is { } limit && source.Animation is not null
                    ? PlanProblems.TooLongToEdit(limit, change.Name)
                    : PlanProblems.CannotEditAnimation(facts.Format, change.Name));
            }

            return;
        }

        var formats = FormatPlan.Named(facts, settings, warn: _ => { });

        // Only the pixels tell the size after an operation.
        if (settings.Get(SizeOptions.Operations).IsEmpty)
        {
            var largest = SizePlan.For(DecodePlan.DisplayedSize(facts, settings), settings, Focus.Middle)[^1].Output;
            SizePlan.RequireWithin(AnimationPlan.MaxOutputPixels(facts, project), largest, poster is null ? facts.Frames : 1);
            formats.ForEach(format => FormatPlan.RequireRoom(format, largest));
        }
    }
}
