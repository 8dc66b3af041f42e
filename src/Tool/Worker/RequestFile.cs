using System.Runtime;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Pipeline.Remote;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>What the MSBuild task asks for.</summary>
/// <param name="Build">The engine's part; null when the request is only to check unprocessed files or to fetch.</param>
/// <param name="Unprocessed">Files that are about to ship as they are.</param>
/// <param name="Restored">Where to find libvips.</param>
/// <param name="FormatsDirectory">Empty unless AssetPipeline.Formats is referenced.</param>
internal sealed record RequestFile(BuildRequest? Build, string[] Unprocessed, RestoredPackages Restored, string FormatsDirectory)
{
    /// <summary>Set when the request is for the remote images.</summary>
    public RemoteRequest? Remote { get; init; }

    public static RequestFile Read(string path)
    {
        var lines = File.ReadLines(path, Line.Utf8).Select(Line.Split).ToLookup(fields => fields[0], fields => fields[1..]);
        string Value(string verb) => lines[verb].Single()[0];
        string[] Values(string verb) => [.. lines[verb].Select(fields => fields[0])];

        var images = lines[Request.Image].Select(fields => new ImageItem(fields[0], fields[1], Pairs(fields.Skip(2))));
        var unprocessed = Values(Request.Unprocessed);
        var properties = Pairs(lines[Request.Property].SelectMany(fields => fields));
        BuildRequest ReadBuild() => new(Value(Request.ProjectDirectory), Value(Request.OutputDirectory), [.. images])
        {
            Presets = [.. lines[Request.Preset].Select(fields => new PresetItem(fields[0], Pairs(fields.Skip(1))))],
            Properties = properties,
            Unused = Values(Request.Unused).ToHashSet(),
            UrlBase = Value(Request.UrlBase),
            VariantFolder = Value(Request.VariantFolder),
            DesignTime = bool.Parse(Value(Request.DesignTime)),
            OnRequest = lines[Request.OnRequest].Any() ? new(Environment.ProcessPath!, typeof(RequestFile).Assembly.Location, path) : null,
        };
        var restored = new RestoredPackages(Values(Request.PackageFolder), Values(Request.Libvips));
        IEnumerable<RemoteItem> Items(string verb) =>
            lines[verb].Select(fields => new RemoteItem(verb == Request.RemoteList, fields[0], Pairs(fields.Skip(1))));
        var remote = lines[Request.Fetch].Select(fields => new RemoteRequest(
            fields[0], Value(Request.OutputDirectory), fields[1], [.. Items(Request.RemoteImage), .. Items(Request.RemoteList)], properties)
        {
            DesignTime = bool.Parse(Value(Request.DesignTime)),
            IsLocked = bool.Parse(fields[2]),
        }).SingleOrDefault();
        var build = unprocessed.Length > 0 || remote is not null ? null : ReadBuild();
        return new(build, unprocessed, restored, Value(Request.FormatsDirectory)) { Remote = remote };
    }

    /// <param name="jitProfile">The full path of a record of the last run, by which a spare core compiles code ahead of its use.</param>
    public void LoadLibraries(string jitProfile)
    {
        NativeLibvips.Load(Restored);
        if (FormatsDirectory.Length > 0)
        {
            FormatsPackage.Load(FormatsDirectory);
        }

        // No earlier, since compiling also runs NetVips's initializer, which has one chance to find libvips.
        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(jitProfile)!);
        ProfileOptimization.StartProfile(Path.GetFileName(jitProfile));
    }

    private static Dictionary<string, string> Pairs(IEnumerable<string> fields) =>
        fields.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
}
