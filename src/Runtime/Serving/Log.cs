using Microsoft.Extensions.Logging;

namespace AssetPipeline.Serving;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "'{Path}' is missing from the web root or is not the file that was built, so it is not negotiated.")]
    public static partial void FileIsNotAsBuilt(this ILogger log, string path);

    [LoggerMessage(2, LogLevel.Warning, "The images of '{Assembly}' are served as plain files. {Reason}")]
    public static partial void CatalogIsUnreadable(this ILogger log, string? assembly, string reason);

    [LoggerMessage(EventId = 3, Message = "{Diagnostic}")]
    public static partial void ImageHasProblem(this ILogger log, LogLevel level, string diagnostic);
}
