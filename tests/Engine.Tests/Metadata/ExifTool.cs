using System.Text.Json;

namespace AssetPipeline.Engine.Tests.Metadata;

internal static class ExifTool
{
    /// <summary>One object of tags for each file, in order.</summary>
    public static List<Dictionary<string, string>> Read(IEnumerable<(byte[] Bytes, ImageFormat Format)> files, params string[] options)
    {
        using var folder = new TempFolder();
        var paths = files.Select((file, i) => folder.Write($"{i}.{Samples.Extension(file.Format)}", file.Bytes)).ToList();
        File.WriteAllLines(folder["arguments"], paths);
        var byPath = Parse(Command.Run(Outside.Program("exiftool"), ["-j", "-n", .. options, "-@", folder["arguments"]]).Output)
            .ToDictionary(tags => Path.GetFullPath(tags["SourceFile"]));
        return paths.ConvertAll(path => byPath.GetValueOrDefault(path) ?? []);
    }

    public static List<Dictionary<string, string>> Parse(string json) =>
    [
        .. JsonSerializer.Deserialize<List<Dictionary<string, JsonElement>>>(json).Select(tags => tags.ToDictionary(
            pair => pair.Key,
            pair => pair.Value.ValueKind == JsonValueKind.Array ? string.Join('|', pair.Value.EnumerateArray()) : pair.Value.ToString())),
    ];

    /// <summary>Has ExifTool write tags into copies of the files.</summary>
    public static List<byte[]> Write(IEnumerable<(byte[] Bytes, ImageFormat Format)> files, params string[] assignments)
    {
        using var folder = new TempFolder();
        var paths = files.Select((file, i) => folder.Write($"{i}.{Samples.Extension(file.Format)}", file.Bytes)).ToList();
        File.WriteAllLines(folder["arguments"], [.. assignments, .. paths]);
        Command.Run(Outside.Program("exiftool"), "-overwrite_original", "-@", folder["arguments"]).AssertSuccess();
        return paths.ConvertAll(File.ReadAllBytes);
    }
}
