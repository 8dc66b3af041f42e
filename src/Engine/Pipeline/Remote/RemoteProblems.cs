using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.Remote;

internal static class RemoteProblems
{
    public const string UseHeader = "For a private host, name an environment variable that holds a header in HeaderVariable.";

    private const string Switch = "-p:AssetPipelineUpdateRemoteImages=true";

    public static Diagnostic BadItem(string cause, string fix) => new("AP1102", cause, fix);

    public static Diagnostic ListUnreadable(string reason) => new(
        "AP1103", $"The RemoteImageList file cannot be read: {reason}", "Give the path of a text file, from the project's folder.");

    public static Diagnostic NothingListed(RemoteAddress prefix) => new(
        "AP1104", $"No RemoteImageList file has an image URL that starts with {prefix}.", "Correct Prefix, or the files in Include.")
    { IsWarning = true };

    public static Diagnostic NotDownloaded(RemoteAddress address, string reason) => Diagnostic.OfSource(
        "AP1105", $"{address} could not be downloaded: {reason}.",
        reason.EndsWith(" 401", StringComparison.Ordinal) || reason.EndsWith(" 403", StringComparison.Ordinal)
            ? UseHeader
            : "Check the URL, the network and any proxy, and build again.");

    public static Diagnostic TooLarge(RemoteAddress address, long limit) => Diagnostic.OfSource(
        "AP1106", $"{address} is over the limit of {ByteSize.Format(limit)}.", "Use a smaller file, or raise AssetPipelineMaxFileSize.");

    public static Diagnostic Unusable(RemoteAddress address, Diagnostic fault) => Diagnostic.OfSource(
        "AP1107", $"{address} gave no usable image. {fault.Cause}", "Check the URL in a browser, and replace the file on its host.");

    public static Diagnostic OtherFormat(RemoteAddress address, string format) => Diagnostic.OfSource(
        "AP1108", $"{address} is {format}, and a remote image must be an ordinary JPEG, PNG, WebP, AVIF or GIF.",
        "Convert it on its host, or, if you trust the file, put it in wwwroot.");

    public static Diagnostic Changed(RemoteAddress address) => new(
        "AP1109", $"{address} has changed: it is not the file that {LockFile.Name} pins.",
        $"To accept the new file, build once with {Switch} and commit {LockFile.Name}.");

    public static Diagnostic NotPinned(RemoteAddress address) => new(
        "AP1110", $"RestoreLockedMode is on, and {LockFile.Name} pins no file for {address}.",
        $"Build once without RestoreLockedMode, or with {Switch}, and commit {LockFile.Name}.");

    public static Diagnostic LockDamaged() => new(
        "AP1111", "The lock file is damaged, perhaps by a merge.", "Repair or restore it, or delete it to pin every image anew.");

    public static Diagnostic LockOfOtherVersion(int version, int ours) => new(
        "AP1111", $"The lock file's version is {version}, and this package reads version {ours}.", "Update the package.");

    /// <summary>A name with lower-case letters is not quoted, since it may be the token itself, written as a property.</summary>
    public static Diagnostic NoHeader(RemoteAddress address, string variable, bool isSet) => Diagnostic.OfSource(
        "AP1112",
        $"{address} needs a header, and the environment variable {(variable.Any(char.IsLower) ? "that HeaderVariable names" : variable)} "
            + (isSet ? "does not hold one." : "is not set."),
        "Set it to one line of the form 'Name: value', such as 'Authorization: Bearer ...'.");

    public static Diagnostic WrongExtension(RemoteAddress address, string path, string format, string extension) => new(
        "AP1113", $"{address} is {format}, so its copy at '{path}' is served under the wrong media type.",
        $"End its Include with .{extension}, or with no extension.")
    { IsWarning = true };
}
