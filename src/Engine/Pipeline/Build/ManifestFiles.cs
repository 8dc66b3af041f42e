using System.Text;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Writes the files that describe a build, each only if it changed, and remembers their paths.</summary>
internal sealed class ManifestFiles(OutputFolder folder, ManifestOptions options)
{
    public const string State = "state.json";

    public const string Report = "report.html";

    private readonly List<string> _paths = [];

    public IReadOnlyList<string> Paths => _paths;

    /// <summary>The design-time class has its own file, so that an editor never leaves one without variants for a build.</summary>
    public void WriteClass(IEnumerable<ManifestEntry> entries, bool designTime) =>
        Write(designTime ? "Images.design.g.cs" : "Images.g.cs", CSharpManifest.Write(entries, options));

    /// <summary>True when the report changed.</summary>
    public bool WriteAll(IReadOnlyList<(Asset Asset, AssetState State)> built)
    {
        var states = built.ToDictionary(asset => asset.Asset.Path, asset => asset.State);
        var state = Task.Run(() => BuildState.Save(states));
        var results = built.Select(asset => asset.State.Result).OfType<AssetResult>().ToList();
        var json = Task.Run(() => JsonManifest.Write(results, options));
        var entries = built.Select(asset => asset.Asset.Entry(asset.State.Result, asset.State.Result?.Source));
        WriteClass(entries.Where(entry => entry.Result is not null), designTime: false);
        Write("summary.md", MarkdownSummary.Write(results));
        var changed = Write(Report, HtmlReport.Write(
            results,
            result => states[result.Path].Preview,
            result => states[result.Path] is { Before: { } before, After: { } after } ? (before, after) : null));
        Write("manifest.json", json.Result);
        Write(State, state.Result);
        return changed;
    }

    private bool Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    private bool Write(string name, byte[] bytes)
    {
        _paths.Add(folder.PathOf(name));
        return OutputFolder.WriteIfChanged(folder.PathOf(name), bytes);
    }
}
