using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Holds finished files against MaxBytes and the project's total.</summary>
internal static class Budgets
{
    public static IEnumerable<Diagnostic> Check(IReadOnlyList<(Asset Asset, AssetState State)> assets, OptionValues project)
    {
        var mode = project.Get(ProjectOptions.OverBudget);
        return assets.SelectMany(built => OfVariants(built.Asset, built.State.Result, mode))
            .Concat(OfTotal(assets, project.Get(ProjectOptions.MaxTotalBytes)))
            .Select(problem => problem with { IsWarning = mode == OverBudget.Warn });
    }

    private static IEnumerable<Diagnostic> OfVariants(Asset asset, AssetResult? result, OverBudget mode) =>
        from rendition in result?.Renditions() ?? []
        let settings = asset.Job.Settings.Presets.FirstOrDefault(preset => preset.Name == rendition.Preset)?.Settings ?? asset.Settings
        let budget = settings.Get(OutputOptions.MaxBytes) ?? long.MaxValue
        from variant in rendition.Variants
        where variant.File.Bytes > budget
        select asset.Locate(PipelineProblems.OverBudget(
            variant.Format, new(variant.Width, variant.Height), variant.File.Bytes, rendition.Preset, budget,
            mode == OverBudget.Fit ? settings.Get(OutputOptions.MinQuality) : null));

    private static IEnumerable<Diagnostic> OfTotal(IReadOnlyList<(Asset Asset, AssetState State)> assets, long? limit)
    {
        if (limit is not { } budget)
        {
            return [];
        }

        var files = assets.Select(built => (built.Asset.Path, Files: built.State.FixedFiles.Concat(built.State.Variants()).ToList())).ToList();
        var total = files.SelectMany(asset => asset.Files).Distinct().Sum(file => file.Bytes);
        var heaviest = files.Select(asset => (asset.Path, Bytes: asset.Files.Sum(file => file.Bytes))).OrderByDescending(asset => asset.Bytes).Take(3);
        return total > budget ? [PipelineProblems.OverTotalBudget(total, budget, heaviest)] : [];
    }
}
