using System.Text.Json;
using System.Text.Json.Serialization;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>
/// What the last build made of each image, by path, so that the next reads only those that changed. It is a short cut and no
/// stored format: one that another build of the engine wrote, or that is damaged, is ignored.
/// </summary>
internal sealed record BuildState(Guid Engine, Dictionary<string, AssetState> Assets)
{
    private static readonly Guid ThisEngine = typeof(BuildState).Module.ModuleVersionId;

    public static Dictionary<string, AssetState> Load(string path)
    {
        try
        {
            var state = AtomicFile.TryRead(path) is { } bytes ? JsonSerializer.Deserialize(bytes, StateJson.Default.BuildState) : null;
            return state?.Engine == ThisEngine ? state.Assets : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    public static byte[] Save(Dictionary<string, AssetState> assets) =>
        JsonSerializer.SerializeToUtf8Bytes(new(ThisEngine, assets), StateJson.Default.BuildState);
}

/// <param name="Fingerprint">Of the inputs.</param>
/// <param name="Result">Null for an unreadable image that is shipped untouched.</param>
/// <param name="FixedFiles">Its files whose names hold no hash.</param>
/// <param name="Written">Every file of it, as it was left.</param>
/// <param name="Warnings">Repeated while the image stays as it is.</param>
internal sealed record AssetState(
    string Fingerprint, AssetResult? Result, IReadOnlyList<OutputFile> FixedFiles,
    IReadOnlyList<FileStamp> Written, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>Data URIs for the report.</summary>
    public string Preview { get; init; } = "";

    public string? Before { get; init; }

    public string? After { get; init; }

    public IEnumerable<OutputFile> Variants() => Result?.VariantFiles() ?? [];
}

[JsonSourceGenerationOptions(IgnoreReadOnlyProperties = true, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(BuildState))]
internal sealed partial class StateJson : JsonSerializerContext;
