using System.Collections.Concurrent;
using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Settings.Values;
using AssetPipeline.Tool.Commands;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Names outputs, and refuses a name that would lose a file.</summary>
internal sealed class OutputNames(IReadOnlyList<ConvertSource> sources, Ledgers ledgers, bool force)
{
    private readonly HashSet<string> _sources = sources.Select(source => RealPath.Of(source.Path)).ToHashSet(RealPath.Comparer);
    private readonly ILookup<string, ConvertSource> _byStem = sources.ToLookup(StemKey, StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, ConvertSource> _claimed = new(RealPath.Comparer);

    public static bool HasSeveralSizes(OptionValues settings) => SettingRules.HasBox(settings)
        ? settings.Get(SizeOptions.Densities).Count > 0
        : settings.Get(SizeOptions.Widths) is not [SizeLists.FullWidth];

    /// <summary>a.jpg gives a.webp, or a.jpg.webp where a.png wants that name too or has it already.</summary>
    public string Name(ConvertSource source, string? preset, OptionValues settings, string width, string extension)
    {
        var ending = $"{(preset is null ? "" : $"-{preset.ToLowerInvariant()}")}{(HasSeveralSizes(settings) ? $"-{width}" : "")}.{extension}";
        var plain = Path.GetFileNameWithoutExtension(source.Path) + ending;
        var owner = ledgers.Of(source.FullOutputFolder).SourceOf(plain) is { } origin && File.Exists(origin) ? origin : null;
        var isFree = owner is null ? _byStem[StemKey(source)].Count() == 1 : RealPath.Comparer.Equals(owner, source.FullPath);
        return isFree || IsSourceItself(source, plain) ? plain : Path.GetFileName(source.Path) + ending;
    }

    public static bool IsSourceItself(ConvertSource source, string name) =>
        RealPath.Comparer.Equals(RealPath.Of(Path.Combine(source.FullOutputFolder, name)), RealPath.Of(source.Path));

    public void Claim(ConvertSource source, string name)
    {
        var (shown, ledger) = (Path.Combine(source.OutputFolder, name), ledgers.Of(source.FullOutputFolder));
        var real = RealPath.Of(shown);
        var other = _claimed.GetOrAdd(real, source);
        var problem = _sources.Contains(real) ? CommandProblems.WouldReplaceSource(shown)
            : other != source ? CommandProblems.SameOutput(shown, other.Path)
            : force || !Path.Exists(shown) ? null
            : !ledger.IsAsWritten(name) ? CommandProblems.WouldReplaceFile(shown)
            : ledger.SourceOf(name) is { } origin && !RealPath.Comparer.Equals(origin, source.FullPath) && File.Exists(origin) ? CommandProblems.SameOutput(shown, origin)
            : null;
        if (problem is not null)
        {
            throw new DiagnosticException(problem);
        }
    }

    private static string StemKey(ConvertSource source) => Path.Combine(source.FullOutputFolder, Path.GetFileNameWithoutExtension(source.Path));
}
