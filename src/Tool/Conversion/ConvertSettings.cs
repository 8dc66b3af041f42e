using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Tool.Commands;

namespace AssetPipeline.Tool.Conversion;

/// <summary>The engine's settings as convert takes them: those that mean something without a site, with defaults of its own.</summary>
internal static class ConvertSettings
{
    public static IEnumerable<Option> OfImage =>
        SettingTables.Image.All.Where(option => option.Affects != Affects.NoBytes)
            .Except([OutputOptions.Original, OutputOptions.LightMaxSize, OutputOptions.OnError, OutputOptions.Variants])
            .Except([OutputOptions.ShownWidth, OutputOptions.DenseScore, SizeOptions.Sizes]);

    public static IEnumerable<Option> OfProject => SettingTables.Project.All.Except(
    [
        ProjectOptions.Avif, ProjectOptions.ClassName, ProjectOptions.Namespace, ProjectOptions.Stylesheet,
        ProjectOptions.Lighten, ProjectOptions.MaxTotalBytes, ProjectOptions.Shard, ProjectOptions.Variants, ProjectOptions.UsedBy,
        ProjectOptions.OnRequest, ProjectOptions.HostNegotiates, ProjectOptions.UpdateRemoteImages,
    ]);

    public static ImageSettings Read(IReadOnlyDictionary<string, string> flags)
    {
        var text = new Dictionary<string, string>(flags);
        var asksForPresets = new[] { OutputOptions.Presets.Name, OutputOptions.Icons.Name, CardOptions.Text.Name }.Any(text.ContainsKey);
        text.TryAdd(SizeOptions.Widths.Name, asksForPresets ? "None" : "Full");
        text.TryAdd(OutputOptions.Formats.Name, "WebP");
        var settings = ImageSettings.Read(text, new PresetTable([], []));

        var files = new InputFiles(Environment.CurrentDirectory);
        List<Diagnostic> problems =
        [
            .. settings.Problems,
            .. settings.Files.Where(file => !File.Exists(files.FullPath(file))).Select(file => SettingProblems.NoSuchFile(file.Path)),
            .. Unused(flags, settings).Select(option => CommandProblems.NotForPresets(SettingFlags.NameOf(option))),
        ];
        return problems.Count == 0 ? settings : throw new UsageException([.. problems]);
    }

    /// <summary>The flags that reach no output, because only presets are made and those do not inherit them.</summary>
    private static IEnumerable<Option> Unused(IReadOnlyDictionary<string, string> flags, ImageSettings settings) =>
        settings.Problems.Count == 0 && SettingRules.MakesNothing(settings.Own)
            ? OfImage.Where(option => flags.ContainsKey(option.Name) && option is { IsInherited: false, IsImageOnly: false })
                .Except([SizeOptions.Widths])
            : [];
}
