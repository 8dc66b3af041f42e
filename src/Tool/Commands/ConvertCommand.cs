using System.CommandLine;
using AssetPipeline.Engine.Core;
using AssetPipeline.Tool.Conversion;

namespace AssetPipeline.Tool.Commands;

internal sealed class ConvertCommand : ImageCommand
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Images, or folders of them.",
    };
    private readonly Option<bool> _recursive = new("--recursive", "-r") { Description = "Takes subfolders too." };
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "Writes here, in place of beside each source.",
        HelpName = "dir",
    };
    private readonly Option<bool> _force = ForceFlag();
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Tells what would be written, and writes nothing." };
    private readonly Option<bool> _json = JsonFlag();

    // An earlier release listed it by mistake, so scripts may pass it.
    private readonly Option<bool> _onRequest = new("--on-request") { Hidden = true };
    private readonly SettingFlags _imageFlags;
    private readonly SettingFlags _projectFlags;

    public ConvertCommand() : base("convert", "Converts images. With no options it writes a full-size WebP beside each source.")
    {
        Add(_paths);
        Array.ForEach<Option>([_recursive, _out, _force, _dryRun, _json, _onRequest], Add);
        _imageFlags = new(this, ConvertSettings.OfImage);
        _projectFlags = new(this, ConvertSettings.OfProject);
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_onRequest))
        {
            Terminal.Report(CommandProblems.OnlyForSites(_onRequest.Name));
        }

        var (json, dryRun) = (parsed.GetValue(_json), parsed.GetValue(_dryRun));
        var settings = ConvertSettings.Read(_imageFlags.Text(parsed));
        var converter = new Converter(settings, _projectFlags.ReadProject(parsed))
        {
            Force = parsed.GetValue(_force),
            DryRun = dryRun,
        };
        var sources = SourceFinder.Find(
            Paths(parsed, _paths), SourceFinder.ExtensionsFor(settings), parsed.GetValue(_recursive), parsed.GetValue(_out), converter.Ledgers);
        var (results, warnings) = ConvertProgress.Show(json, progress => converter.Run(sources, progress));

        Array.ForEach([.. results.SelectMany(result => result.Problems).Concat(warnings)], Terminal.Report);
        var summary = ConvertSummary.Of(results);
        if (json)
        {
            Terminal.PrintJson(new { Version = Terminal.JsonVersion, DryRun = dryRun, Files = results.Select(ToJson), Summary = summary });
        }
        else
        {
            Print(summary, dryRun);
        }

        return summary.Failed == 0 ? ExitCodes.Success : ExitCodes.SomeFileFailed;
    }

    private static void Print(ConvertSummary summary, bool dryRun)
    {
        var counts = $"{summary.Converted} {(dryRun ? "to convert" : "converted")}, {summary.Current} current, "
            + $"{summary.Skipped} skipped, {summary.Failed} failed.";
        var bytes = $"{ByteSize.Format(summary.SourceBytes)} before, {ByteSize.Format(summary.OutputBytes)} after: "
            + $"{ByteSize.Format(Math.Abs(summary.SavedBytes))} {(summary.SavedBytes < 0 ? "more" : "saved")}.";
        Terminal.Print(summary.SourceBytes == 0 ? counts : $"{counts} {bytes}");
        if (summary.Skipped > 0)
        {
            Terminal.Print("A skipped file would have been its own output. Add --out to convert it into another folder.");
        }
        else if (summary is { Converted: 0, Current: 0, Failed: 0 })
        {
            Terminal.Print("No images were found. Subfolders need -r, and files with other extensions must be named.");
        }
    }

    private static object ToJson(ConvertResult result) => new
    {
        result.Source,
        Status = result.Status.ToString().ToLowerInvariant(),
        result.SourceBytes,
        result.Outputs,
        Diagnostics = result.Problems.Select(problem =>
            new { problem.Code, Severity = problem.IsWarning ? "warning" : "error", problem.Message }),
    };
}
