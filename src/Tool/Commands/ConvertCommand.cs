using System.CommandLine;
using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Tool.Conversion;
using static AssetPipeline.Engine.Settings.ProjectOptions;
using Settings = AssetPipeline.Engine.Settings;

namespace AssetPipeline.Tool.Commands;

internal sealed class ConvertCommand : ImageCommand
{
    private readonly Argument<string[]> _paths = new("PATH") { Arity = ArgumentArity.OneOrMore, Description = "Images, or folders of them." };
    private readonly Option<bool> _recursive = new("--recursive", "-r") { Description = "Takes subfolders too." };
    private readonly Option<string> _out = new("--out", "-o") { Description = "Writes here, in place of beside each source.", HelpName = "dir" };
    private readonly Option<bool> _force = ForceFlag();
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Tells what would be written, and writes nothing." };
    private readonly Option<bool> _json = JsonFlag();
    private readonly SettingFlags _imageFlags;
    private readonly SettingFlags _projectFlags;

    public ConvertCommand() : base("convert", "Converts images. With no options it writes a full-size WebP beside each source.")
    {
        Add(_paths);
        Array.ForEach<Option>([_recursive, _out, _force, _dryRun, _json], Add);
        _imageFlags = new(this, Settings.OptionTable.Image.All.Where(option => option.Affects != Settings.Affects.Manifest)
            .Except([Settings.OutputOptions.Original, Settings.OutputOptions.OnError]));
        _projectFlags = new(this, Settings.OptionTable.Project.All.Except([Avif, ClassName, Namespace, Settings.ProjectOptions.Stylesheet, MaxTotalBytes, Shard]));
    }

    protected override int Run(ParseResult parsed)
    {
        var (json, dryRun) = (parsed.GetValue(_json), parsed.GetValue(_dryRun));
        var converter = new Converter(ReadSettings(parsed), _projectFlags.ReadProject(parsed)) { Force = parsed.GetValue(_force), DryRun = dryRun };
        var sources = SourceFinder.Find(Paths(parsed, _paths), parsed.GetValue(_recursive), parsed.GetValue(_out), converter.Ledgers);
        var (results, warnings) = ConvertProgress.Show(json, progress => converter.Run(sources, progress));

        Array.ForEach([.. results.SelectMany(result => result.Problems).Concat(warnings)], Terminal.Report);
        var summary = ConvertSummary.Of(results);
        if (json)
        {
            Terminal.PrintJson(new { Version = Terminal.JsonVersion, DryRun = dryRun, Files = results.Select(ToJson), Summary = summary });
        }
        else
        {
            var saved = summary.SourceBytes == 0 ? "" : $" {ByteSize.Format(summary.SourceBytes)} before, {ByteSize.Format(summary.OutputBytes)} after: "
                + $"{ByteSize.Format(Math.Abs(summary.SavedBytes))} {(summary.SavedBytes < 0 ? "more" : "saved")}.";
            Terminal.Print($"{summary.Converted} {(dryRun ? "to convert" : "converted")}, {summary.Current} current, {summary.Skipped} skipped, {summary.Failed} failed.{saved}");
        }

        return summary.Failed == 0 ? ExitCodes.Success : ExitCodes.SomeFileFailed;
    }

    private static object ToJson(ConvertResult result) => new
    {
        result.Source,
        Status = result.Status.ToString().ToLowerInvariant(),
        result.SourceBytes,
        result.Outputs,
        Diagnostics = result.Problems.Select(problem => new { problem.Code, Severity = problem.IsWarning ? "warning" : "error", problem.Message }),
    };

    private Settings.ImageSettings ReadSettings(ParseResult parsed)
    {
        var text = _imageFlags.Text(parsed);
        var asksForPresets = text.ContainsKey(Settings.OutputOptions.Presets.Name) || text.ContainsKey(Settings.OutputOptions.Icons.Name);
        text.TryAdd(Settings.SizeOptions.Widths.Name, asksForPresets ? "None" : "Full");
        text.TryAdd(Settings.OutputOptions.Formats.Name, "WebP");
        var settings = Settings.ImageSettings.Read(text, new([], []));
        List<Diagnostic> problems =
        [
            .. settings.Problems,
            .. settings.Files.Where(file => !File.Exists(file.Path)).Select(file => Settings.SettingProblems.MissingFile(file.Path, "there is no such file.")),
        ];
        return problems.Count == 0 ? settings : throw new UsageException([.. problems]);
    }
}
