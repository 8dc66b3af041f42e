namespace AssetPipeline.Tool.Worker;

/// <param name="Folders">NuGet's package folders.</param>
/// <param name="Libvips">The libvips packages that the project's restore chose, each as its path in one of those folders.</param>
internal sealed record RestoredPackages(IReadOnlyList<string> Folders, IReadOnlyList<string> Libvips);
