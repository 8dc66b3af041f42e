using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Holds finished files against MaxBytes and the project's total.</summary>
internal static class Budgets
{
    public static IEnumerable<Diagnostic> Check(IReadOnlyList<(Asset Asset, AssetState State)> assets, OptionValues project) =>
        assets.SelectMany(built => OfAsset(built.Asset, built.State.Result, project))
            .Concat(OfTotal(assets, project.Get(ProjectOptions.MaxTotalBytes)).Select(problem => Graded(problem, project)));

    public static IEnumerable<Diagnostic> OfVariants(
        IEnumerable<(ImageFormat Format, Size Size, long Bytes)> variants, string? preset, OptionValues settings, OptionValues project)
    {
        int? floor = project.Get(ProjectOptions.OverBudget) == OverBudget.Fit ? settings.Get(OutputOptions.MinQuality) : null;
        return settings.Get(OutputOptions.MaxBytes) is not { } budget ? [] : variants.Where(variant => variant.Bytes > budget)
            .Select(variant =>
                Graded(PipelineProblems.OverBudget(variant.Format, variant.Size, variant.Bytes, preset, budget, floor), project));
    }

    private static Diagnostic Graded(Diagnostic problem, OptionValues project) =>
        problem with { IsWarning = project.Get(ProjectOptions.OverBudget) == OverBudget.Warn };

    private static IEnumerable<Diagnostic> OfAsset(Asset asset, AssetResult? result, OptionValues project) =>
        from rendition in result?.Renditions() ?? []
        let settings = asset.Job.Settings.Presets.FirstOrDefault(preset => preset.Name == rendition.Preset)?.Settings ?? asset.Settings
        let variants = rendition.Variants.Select(variant => (variant.Format, new Size(variant.Width, variant.Height), variant.File.Bytes))
        from problem in OfVariants(variants, rendition.Preset, settings, project)
        select asset.Locate(problem);

    private static IEnumerable<Diagnostic> OfTotal(IReadOnlyList<(Asset Asset, AssetState State)> assets, long? limit)
    {
        if (limit is not { } budget)
        {
            return [];
        }

        var files = assets.Select(built => (built.Asset.Path, Files: built.State.FixedFiles.Concat(built.State.Variants()).ToList()))
            .ToList();
        var total = files.SelectMany(asset => asset.Files).Distinct().Sum(file => file.Bytes);
        var heaviest = files.Select(asset => (asset.Path, Bytes: asset.Files.Sum(file => file.Bytes)))
            .OrderByDescending(asset => asset.Bytes).Take(3);
        return total > budget ? [PipelineProblems.OverTotalBudget(total, budget, heaviest)] : [];
    }
}
