using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>What the MSBuild task asks for.</summary>
/// <param name="Build">The engine's part.</param>
/// <param name="PackageFolders">Where NuGet keeps the native libraries.</param>
/// <param name="FormatsDirectory">Empty unless AssetPipeline.Formats is referenced.</param>
internal sealed record RequestFile(BuildRequest Build, IReadOnlyList<string> PackageFolders, string FormatsDirectory)
{
    public static RequestFile Read(string path)
    {
        var lines = File.ReadLines(path, Line.Utf8).Select(Line.Split).ToLookup(fields => fields[0], fields => fields[1..]);
        string Value(string verb) => lines[verb].Single()[0];

        var images = lines[Request.Image].Select(fields => new ImageItem(fields[0], fields[1], Pairs(fields.Skip(2))));
        var build = new BuildRequest(Value(Request.ProjectDirectory), Value(Request.OutputDirectory), [.. images])
        {
            Presets = [.. lines[Request.Preset].Select(fields => new PresetItem(fields[0], Pairs(fields.Skip(1))))],
            Properties = Pairs(lines[Request.Property].SelectMany(fields => fields)),
            UrlBase = Value(Request.UrlBase),
            VariantFolder = Value(Request.VariantFolder),
            DesignTime = bool.Parse(Value(Request.DesignTime)),
        };
        return new(build, [.. lines[Request.PackageFolder].Select(fields => fields[0])], Value(Request.FormatsDirectory));
    }

    private static Dictionary<string, string> Pairs(IEnumerable<string> fields) =>
        fields.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
}
