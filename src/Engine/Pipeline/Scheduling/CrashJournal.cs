using System.Text;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.Scheduling;

/// <summary>
/// A file through which a worker and its supervisor find the image that crashes a native library. The worker notes each image
/// as it begins and ends. Those open at a crash are tried again one at a time, and one that is open at a second crash is to blame.
/// </summary>
internal sealed class CrashJournal(string? path)
{
    /// <summary>The supervisor names the file to the worker in this environment variable.</summary>
    public const string Variable = "ASSETPIPELINE_JOURNAL";

    private const char Began = '+', Ended = '-', Crash = '!', Exit = '=';

    private readonly object _gate = new();

    public static CrashJournal Inherited { get; } = new(Environment.GetEnvironmentVariable(Variable));

    /// <summary>The code that the worker meant to exit with; null when it did not get that far.</summary>
    public int? ExitCode => Lines().LastOrDefault(line => line[0] == Exit) is { } line ? line[1] - '0' : null;

    public void Begin(string image) => Append(Began, image);

    public void End(string image) => Append(Ended, image);

    public void Finish(int exitCode) => Append(Exit, $"{exitCode}");

    /// <summary>False when no image was open, so that running again would change nothing.</summary>
    public bool RecordCrash()
    {
        var open = Replay().Open;
        Append(Crash, "");
        return open > 0;
    }

    /// <summary>Tells for each image how many crashes it was open at.</summary>
    public Func<string, int> CrashCounts()
    {
        var counts = Replay().Counts;
        return image => counts.GetValueOrDefault(Uri.EscapeDataString(image));
    }

    private (int Open, Dictionary<string, int> Counts) Replay()
    {
        var (open, counts) = (new HashSet<string>(), new Dictionary<string, int>());
        foreach (var line in Lines())
        {
            _ = line[0] == Began ? open.Add(line[1..]) : open.Remove(line[1..]);
            if (line[0] == Crash)
            {
                open.ToList().ForEach(image => counts[image] = counts.GetValueOrDefault(image) + 1);
                open.Clear();
            }
        }

        return (open.Count, counts);
    }

    private string[] Lines() => path is not null && AtomicFile.TryRead(path) is { } bytes
        ? Encoding.ASCII.GetString(bytes).Split('\n', StringSplitOptions.RemoveEmptyEntries)
        : [];

    private void Append(char kind, string text)
    {
        if (path is not null)
        {
            lock (_gate)
            {
                AtomicFile.Try(() => File.AppendAllText(path, $"{kind}{Uri.EscapeDataString(text)}\n"));
            }
        }
    }
}
