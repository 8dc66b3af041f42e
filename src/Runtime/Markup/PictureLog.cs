using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace AssetPipeline.Markup;

/// <summary>Reports, once each, the faults that can come from a site's content and so must not fail its pages.</summary>
internal static partial class PictureLog
{
    private const string Category = "AssetPipeline.Picture";

    // Paths can come from data, so the record of those reported must not grow without end.
    private const int MaxReportedOfKind = 1000;

    private static readonly ConcurrentDictionary<string, bool> Unknown = [];
    private static readonly ConcurrentDictionary<string, bool> WithoutAlt = [];
    private static readonly ConcurrentDictionary<string, bool> WithoutPreset = [];

    public static void NotBuilt(Site site, string path)
    {
        path = ForLog(path);
        if (IsNew(Unknown, path))
        {
            LogUnknown(LoggerOf(site), Uri.UnescapeDataString(path).ReplaceLineEndings(" "),
                path.Length == 0 ? "A picture's Image and Src are both null or empty. Leave the tag out where there is no picture."
                : OperatingSystem.IsBrowser() ? "If it is one of the server's, set AssetPipelineServerProject in the client's project file."
                : "Check that the file exists. If it should have variants, check that it is an ImageAsset item at that path.");
        }
    }

    public static void NoAlt(Site site, string path)
    {
        path = ForLog(path);
        if (IsNew(WithoutAlt, path))
        {
            LogNoAlt(LoggerOf(site), path);
        }
    }

    public static void NoPreset(Site site, string path, string preset)
    {
        if (IsNew(WithoutPreset, $"{path}\n{preset}"))
        {
            LogNoPreset(LoggerOf(site), path, preset);
        }
    }

    /// <summary>A query may hold a signature, and a data URI is the whole file.</summary>
    private static string ForLog(string path) =>
        path.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? "data:" : path.Split('?')[0].ReplaceLineEndings(" ");

    private static bool IsNew(ConcurrentDictionary<string, bool> reported, string key) =>
        !reported.ContainsKey(key) && reported.Count < MaxReportedOfKind && reported.TryAdd(key, true);

    private static ILogger LoggerOf(Site site) =>
        (site.Services?.GetService(typeof(ILoggerFactory)) as ILoggerFactory)?.CreateLogger(Category) ?? new ConsoleWarnings();

    [LoggerMessage(1, LogLevel.Warning, "The build did not see the image '{Path}', so it is shown as a plain img. {Fix}")]
    private static partial void LogUnknown(ILogger logger, string path, string fix);

    [LoggerMessage(2, LogLevel.Warning,
        "The picture of '{Path}' has no alternative text. Set Alt on the tag or on the ImageAsset item; an empty one marks decoration.")]
    private static partial void LogNoAlt(ILogger logger, string path);

    [LoggerMessage(3, LogLevel.Warning,
        "The image '{Path}' has no preset '{Preset}', so it is shown without one. Add it to the Presets of its ImageAsset item.")]
    private static partial void LogNoPreset(ILogger logger, string path, string preset);

    /// <summary>For a caller with no services, such as a static site generator.</summary>
    private sealed class ConsoleWarnings : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Console.WriteLine($"warn: {Category}: {formatter(state, exception)}");
    }
}
