using System.Text.RegularExpressions;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Turns a request's items into the images to fetch, reporting everything that is wrong with them.</summary>
internal sealed partial class RemoteImageList(RemoteRequest request, List<Diagnostic> problems)
{
    private const string WebRoot = "wwwroot/", DefaultFolder = "images/remote";

    public List<RemoteImage> Read()
    {
        var positions = Enumerable.Range(0, request.Items.Count).ToLookup(position => request.Items[position].IsList);
        var named = positions[false].Select(Named).OfType<RemoteImage>().ToList();
        foreach (var same in named.GroupBy(image => image.Stem, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1))
        {
            Report(RemoteProblems.BadItem($"Two RemoteImage items have the path '{same.Key}'.", "Give each its own, or use Update."));
        }

        // A RemoteImage gives one of a list's images a path and settings of its own.
        var listed = positions[true].GroupBy(position => request.Items[position]["Prefix"]).SelectMany(Listed)
            .ExceptBy(named.Select(image => image.Address), image => image.Address).ToList();
        var stems = listed.Select(image => image.Stem)
            .Concat(named.Select(image => Path.ChangeExtension(image.Stem, null))).ToLookup(stem => stem, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. named,
            .. listed.Select(image =>
                stems[image.Stem].Count() > 1 ? image with { Stem = RemotePaths.Distinguished(image.Stem, image.Address) } : image),
        ];
    }

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*$")]
    private static partial Regex VariableName();

    private RemoteImage? Named(int position)
    {
        var item = request.Items[position];
        return PathIn(item.Include) is { } path && Address(item["Url"], $"The RemoteImage '{path}'", "Url") is { } address
            ? WithSettings(new(address, path, position, request.ProjectFile))
            : null;
    }

    private List<RemoteImage> Listed(IGrouping<string, int> positions)
    {
        if (Address(positions.Key, "A RemoteImageList", "Prefix") is not { } prefix)
        {
            return [];
        }

        var problemsBefore = problems.Count;
        var images = positions.SelectMany(position => Listed(position, prefix)).ToList();
        if (images.Count == 0 && problems.Count == problemsBefore)
        {
            Report(RemoteProblems.NothingListed(prefix));
        }

        return images;
    }

    private List<RemoteImage> Listed(int position, RemoteAddress prefix)
    {
        var item = request.Items[position];
        if (PathIn(item["LinkBase"] is [_, ..] linkBase ? linkBase : DefaultFolder) is not { } folder)
        {
            return [];
        }

        try
        {
            var isCsv = item.Include.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
            var image = WithSettings(new(prefix, folder, position, item.Include));
            return [.. UrlScanner.Find(File.ReadAllText(item.Include), prefix, isCsv)
                .Select(address => image with { Address = address, Stem = $"{folder}/{RemotePaths.StemOf(address, prefix)}" })];
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            problems.Add(RemoteProblems.ListUnreadable(e.Message) with { File = item.Include });
            return [];
        }
    }

    /// <summary>The settings are checked here too, so that a mistake in them costs no download.</summary>
    private RemoteImage WithSettings(RemoteImage image)
    {
        var (item, found) = (request.Items[image.Item], new List<Diagnostic>());
        var settings = OptionValues.Read(item.Metadata, SettingTables.Image, found);
        found.FindAll(problem => !problem.IsWarning).ForEach(Report);
        if (item["HeaderVariable"] is [_, ..] variable && !VariableName().IsMatch(variable))
        {
            Report(RemoteProblems.BadItem(
                "HeaderVariable is not the name of an environment variable.", "Write only the name, with no $( ) around it."));
        }

        return image with { HeaderVariable = item["HeaderVariable"], IsOptional = settings.Get(OutputOptions.OnError) == OnError.Warn };
    }

    private string? PathIn(string written)
    {
        if (written.Contains(':'))
        {
            Report(RemoteProblems.BadItem(
                "A RemoteImage's Include, or a list's LinkBase, is a URL or has a drive.",
                "Give a path under wwwroot, as in <RemoteImage Include=\"images/a.jpg\" Url=\"https://...\" />."));
            return null;
        }

        var path = AssetPaths.Normalize(written);
        if (path is null)
        {
            Report(RemoteProblems.BadItem($"The path '{written}' leads out of wwwroot.", "Remove the leading slash or the '..'."));
        }

        return path?.StartsWith(WebRoot, StringComparison.OrdinalIgnoreCase) == true ? path[WebRoot.Length..] : path;
    }

    /// <summary>A bad one is not quoted, since it may hold a password.</summary>
    private RemoteAddress? Address(string written, string owner, string name)
    {
        var address = RemoteAddress.Parse(written);
        if (address is null)
        {
            Report(Uri.TryCreate(written, UriKind.Absolute, out var url) && url.UserInfo.Length > 0
                ? RemoteProblems.BadItem($"{owner} has a user name or a password in its {name}.", RemoteProblems.UseHeader)
                : RemoteProblems.BadItem($"{owner} has no {name} that starts with https:// or http://.", $"Add {name}=\"https://...\"."));
        }

        return address;
    }

    private void Report(Diagnostic problem) => problems.Add(problem with { File = request.ProjectFile });
}
