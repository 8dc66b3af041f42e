using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Tool.Conversion;

/// <summary>One conversion: a line of the ledger, which is a stored format.</summary>
/// <param name="Version">Of the line's shape.</param>
/// <param name="Source">From the ledger's folder, with forward slashes.</param>
/// <param name="Fingerprint">Of the source's bytes and the settings.</param>
/// <param name="Outputs">With bare file names for paths.</param>
internal sealed record LedgerEntry(int Version, string Source, string Fingerprint, IReadOnlyList<ConvertOutput> Outputs);

/// <summary>
/// What convert wrote into one folder, kept there as lines of JSON. It tells our files from the user's, and what is current.
/// </summary>
internal sealed class Ledger
{
    public const string FileName = ".assetpipeline";

    private const int Version = 1;

    private readonly string _folder;
    private readonly ConcurrentDictionary<string, LedgerEntry> _bySource = new(RealPath.Comparer);
    private readonly ConcurrentDictionary<string, LedgerEntry> _byOutput = new(RealPath.Comparer);
    private readonly ConcurrentDictionary<(string Name, string? Sha256), bool> _everWritten = new();
    private readonly List<LedgerEntry> _entries = [];
    private bool _isChanged;

    public Ledger(string folder)
    {
        _folder = folder;
        foreach (var line in Encoding.UTF8.GetString(AtomicFile.TryRead(FilePath) ?? []).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            if (Parse(line) is { Source: not null, Outputs: not null } entry && entry.Outputs.All(output => output?.Path is not null))
            {
                Remember(entry);
            }
        }
    }

    private string FilePath => Path.Combine(_folder, FileName);

    /// <summary>The full path of the source that a file here was made from; null when convert did not make it.</summary>
    public string? SourceOf(string name) => _byOutput.TryGetValue(name, out var entry) ? Path.GetFullPath(entry.Source, _folder) : null;

    public bool IsAsWritten(string name) => HashOf(name) is { } hash && _everWritten.ContainsKey((name, hash));

    public IReadOnlyList<ConvertOutput>? CurrentOutputs(string source, string fingerprint) =>
        _bySource.TryGetValue(Relative(source), out var entry) && entry.Fingerprint == fingerprint
            && entry.Outputs.All(output => HashOf(output.Path) == output.Sha256)
            ? entry.Outputs
            : null;

    /// <summary>Call before the files are written, so that a run which is killed still knows them as its own.</summary>
    public void Add(string source, string fingerprint, IReadOnlyList<ConvertOutput> outputs)
    {
        var entry = new LedgerEntry(Version, Relative(source), fingerprint, outputs);
        lock (_entries)
        {
            Directory.CreateDirectory(_folder);
            File.AppendAllText(FilePath, $"\n{Format(entry)}");
            Remember(entry);
            _isChanged = true;
        }
    }

    /// <summary>Drops the lines that later ones replaced, so that the file does not grow with every run.</summary>
    public void Compact()
    {
        if (_isChanged)
        {
            var live = _entries.Where(entry => entry.Outputs.Any(output => ReferenceEquals(_byOutput[output.Path], entry)));
            AtomicFile.Try(() => AtomicFile.Write(FilePath, Encoding.UTF8.GetBytes(string.Concat(live.Select(Format)))));
        }
    }

    private static string Format(LedgerEntry entry) => JsonSerializer.Serialize(entry, LedgerJson.Default.LedgerEntry) + "\n";

    private static LedgerEntry? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, LedgerJson.Default.LedgerEntry);
        }
        catch (JsonException)
        {
            // A line cut short by a kill: its files were not written yet.
            return null;
        }
    }

    private string? HashOf(string name) => AtomicFile.TryRead(Path.Combine(_folder, name)) is { } bytes ? CacheKey.Hash(bytes) : null;

    private string Relative(string source) => Path.GetRelativePath(_folder, source).Replace(Path.DirectorySeparatorChar, '/');

    private void Remember(LedgerEntry entry)
    {
        _entries.Add(entry);
        _bySource[entry.Source] = entry;
        foreach (var output in entry.Outputs)
        {
            _byOutput[output.Path] = entry;
            _everWritten[(output.Path, output.Sha256)] = true;
        }
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(LedgerEntry))]
internal sealed partial class LedgerJson : JsonSerializerContext;
