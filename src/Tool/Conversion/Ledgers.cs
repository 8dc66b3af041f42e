using System.Collections.Concurrent;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Each folder's ledger, read once.</summary>
internal sealed class Ledgers
{
    private readonly ConcurrentDictionary<string, Lazy<Ledger>> _byFolder = new(RealPath.Comparer);

    public Ledger Of(string folder) =>
        _byFolder.GetOrAdd(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), full => new(() => new(full))).Value;

    /// <summary>The full path of the source that a file was made from; null when convert did not make it.</summary>
    public string? SourceOf(string file) => Of(Path.GetDirectoryName(Path.GetFullPath(file))!).SourceOf(Path.GetFileName(file));

    public void Compact() => _byFolder.Values.ToList().ForEach(ledger => ledger.Value.Compact());
}
