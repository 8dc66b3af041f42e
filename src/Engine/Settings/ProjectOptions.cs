using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

internal enum OverBudget { Error, Warn, Fit }

internal enum VariantScope { All, Used }

/// <summary>MSBuild properties, which hold for a whole build. Those that affect no manifest leave unchanged images alone.</summary>
internal static class ProjectOptions
{
    public const string Prefix = "AssetPipeline";

    public static readonly Option<Effort> Effort = new(Prefix + "Effort", Words.Enum<Effort>(), "Balanced",
        "Time spent on saving bytes. Debug builds default to Fast. It never changes the generated members.");

    public static readonly Option<bool> Lighten = new(Prefix + "Lighten", Words.Switch, "false",
        "Makes Light the default for Original, and has an ASP.NET Core application answer those URLs with AVIF or WebP.");

    public static readonly Option<VariantScope> Variants = OfBuild("Variants", Words.Enum<VariantScope>(), "All",
        "Used makes variants only of the images that the project's code and pages name.");

    public static readonly Option<string?> UsedBy = OfBuild("UsedBy", Words.Text, "",
        "Further folders whose code and pages count under AssetPipelineVariants=Used. A library without it keeps all its variants.");

    public static readonly Option<bool> Avif = new(Prefix + "Avif", Words.Switch, "true", "Whether Formats=Auto includes AVIF.");

    public static readonly Option<bool> HostNegotiates = OfBuild("HostNegotiates", Words.Switch, "true",
        "Whether the host picks AVIF or WebP copies. If not, they are not published. False for standalone WebAssembly.");

    public static readonly Option<bool> OnRequest = OfBuild("OnRequest", Words.Switch, "false",
        "A Debug build makes no images, and the running application gets each when it is asked for. True under dotnet watch.");

    public static readonly Option<string?> ClassName =
        OfBuild("ClassName", Words.Text, "Images", "The generated class. A project that already has an Images gets SiteImages.");

    public static readonly Option<string?> Namespace =
        OfBuild("Namespace", Words.Text, "", "Its namespace; by default the project's RootNamespace.");

    public static readonly Option<string?> Stylesheet = OfBuild("Stylesheet", Words.Text, "",
        "A path under wwwroot at which to serve a stylesheet with a class for each image.");

    public static readonly Option<long?> MaxTotalBytes = OfBuild("MaxTotalBytes", Numbers.Bytes.OrNone(), "None",
        "The budget for all published images, originals included.");

    public static readonly Option<OverBudget> OverBudget = new(
        Prefix + "OverBudget", Words.Enum(("Warning", Settings.OverBudget.Warn)), "Error",
        "What going over a budget does. Fit lowers a variant's quality as far as MinQuality, and fails if that is not enough.");

    public static readonly Option<string?> CacheDirectory = OfBuild("CacheDirectory", Words.Text, "",
        "Where encoded outputs are kept; by default the user's cache folder, else obj.");

    public static readonly Option<long> CacheMaxSize =
        OfBuild("CacheMaxSize", Numbers.Bytes, "2GB", "Past this, the least recently used entries go.");

    public static readonly Option<Uri?> RemoteCache = new(
        Prefix + "RemoteCache", new Parser<Uri?>("an http or https URL", ReadUrl).Or("None", null), "None",
        "An HTTP cache that answers GET and PUT.")
    { Affects = Affects.NoBytes, IsSecret = true };

    public static readonly Option<bool> RemoteCacheReadOnly =
        OfBuild("RemoteCacheReadOnly", Words.Switch, "false", "Never writes to the remote cache.");

    public static readonly Option<TimeSpan> RemoteCacheTimeout = OfBuild("RemoteCacheTimeout", Numbers.Duration, "10s",
        "The longest wait for one answer. After one failure the build goes on without the remote cache.");

    public static readonly Option<bool> UpdateRemoteImages = OfBuild("UpdateRemoteImages", Words.Switch, "false",
        "Downloads every remote image anew, and pins what it gets in images.lock.json.");

    public static readonly Option<(int Index, int Count)?> Shard = OfBuild("Shard",
        new Parser<(int, int)>("a share such as 2/8", ReadShard).OrNone(),
        "None", "Only warms the cache, with a stable share of the images.");

    public static readonly Option<long> MaxPixels =
        new(Prefix + "MaxPixels", Numbers.PixelCount, "268435456", "The most pixels in a source, frames included.");

    public static readonly Option<long> MaxFileSize = new(Prefix + "MaxFileSize", Numbers.Bytes, "128MB", "The largest source file.");

    public static readonly Option<long> MaxOutputPixels = new(Prefix + "MaxOutputPixels", Numbers.PixelCount, "268435456",
        "The most pixels in an output, or in a step on the way to it, frames included.");

    public static readonly Option<TimeSpan> ImageTimeout =
        OfBuild("ImageTimeout", Numbers.Duration, "10min", "The most working time for one image.");

    public static readonly Option<int?> Workers = OfBuild("Workers", Numbers.Whole(1, 1024).OrAuto(), "Auto",
        "How many outputs are made at once, as far as memory allows. Auto is the number of cores.");

    /// <summary>MSBuild cannot tell a blank property from a missing one.</summary>
    public static OptionValues Read(IReadOnlyDictionary<string, string> properties, ICollection<Diagnostic> problems) =>
        OptionValues.Read(properties.Where(property => !string.IsNullOrWhiteSpace(property.Value)), SettingTables.Project, problems);

    private static Option<T> OfBuild<T>(string name, Parser<T> parser, string defaultText, string help) =>
        new(Prefix + name, parser, defaultText, help) { Affects = Affects.NoBytes };

    private static Uri ReadUrl(Token token)
    {
        if (!Uri.TryCreate(token.Text, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new BadValueException(token, "is not a URL");
        }

        if (url.UserInfo.Length > 0 || url.Query.Length > 0)
        {
            throw new BadValueException(token, "holds a password or a query, which MSBuild would log")
            {
                Hint = "Put credentials in the environment variable ASSETPIPELINE_CACHE_TOKEN, "
                    + "or ASSETPIPELINE_CACHE_USER and ASSETPIPELINE_CACHE_PASSWORD.",
            };
        }

        return url;
    }

    private static (int, int) ReadShard(Token token)
    {
        if (token.Split(c => c == '/') is not [var index, var total])
        {
            throw new BadValueException(token, "is not a share");
        }

        var count = Numbers.Whole(1, 10_000).Read(total);
        return (Numbers.Whole(1, count).Read(index), count);
    }
}
