using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Build;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>
/// images.lock.json: the SHA-256 of what each URL gave, one sorted line for each, so that branches merge. A hash is null for a URL
/// that gave no image and that onError let pass.
/// </summary>
internal static class LockFile
{
    public const string Name = "images.lock.json";

    private const int Version = 1;

    public static Dictionary<string, string?> Read(string path)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            using var json = JsonDocument.Parse(File.ReadAllText(path));
            if (json.RootElement.GetProperty("version").GetInt32() is var version and not Version)
            {
                throw new DiagnosticException(RemoteProblems.LockOfOtherVersion(version, Version) with { File = path });
            }

            var pins = json.RootElement.GetProperty("images").EnumerateObject()
                .Select(image => (Url: image.Name, Hash: image.Value.GetProperty("sha256").GetString())).Distinct()
                .ToDictionary(pin => pin.Url, pin => pin.Hash);
            return pins.Values.All(hash => hash is null || CacheKey.IsKey(hash)) ? pins : throw new FormatException();
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new DiagnosticException(RemoteProblems.LockDamaged() with { File = path }, e);
        }
    }

    public static void Write(string path, IReadOnlyDictionary<string, string?> pins)
    {
        var lines = pins.OrderBy(pin => pin.Key, StringComparer.Ordinal)
            .Select(pin => $"\n    {Quoted(pin.Key)}: {{ \"sha256\": {Quoted(pin.Value)} }}");
        var text = $"{{\n  \"version\": {Version},\n  \"images\": {{{string.Join(',', lines)}\n  }}\n}}\n";
        OutputFolder.WriteIfChanged(path, Encoding.UTF8.GetBytes(text));
    }

    private static string Quoted(string? text) =>
        text is null ? "null" : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
