using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags;

internal static class MetadataProblems
{
    public static Diagnostic CannotStrip(ImageFormat format, string reason) => new(
        "AP4001",
        $"Private metadata cannot be removed safely from this {format.ToString().ToUpperInvariant()} file: {reason}.",
        "Save it again from an image editor, or set Original=\"Drop\" to publish only its variants.");

    public static Diagnostic HalfAPosition(string given, string missing) => new(
        "AP4002",
        $"SetMetadata gives {given} without {missing}.",
        "Give both, as in SetMetadata=\"GPSLatitude=48.85;GPSLongitude=2.35\".");

    public static Diagnostic TooLargeForJpeg(int bytes) => new(
        "AP4003",
        FormattableString.Invariant($"The metadata to write takes {bytes} bytes, and a JPEG holds at most 65,533 in one block."),
        "Shorten the text, or take Text out of PreserveMetadata.");

    public static Diagnostic BadSideFile(string name, string reason) => new(
        "AP4010",
        $"The side file '{name}' cannot be read whole, so its Alt, Caption or Credit may be missing: {reason}",
        "Save it again from your photo editor, or delete it.")
    { IsWarning = true };
}
