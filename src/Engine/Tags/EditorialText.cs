using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Tags;

/// <summary>The words that go with a picture on a page.</summary>
internal sealed record EditorialText(string? Alt, string? Caption, string? Credit)
{
    public static readonly EditorialText None = new(null, null, null);

    /// <summary>Each comes from the first of the files that has it, and there from XMP before IPTC.</summary>
    /// <remarks>EXIF is left out, since cameras fill its description with their own name.</remarks>
    public static EditorialText Read(IReadOnlyList<TagReader> files)
    {
        return new(
            First(tags => tags.Xmp["Iptc4xmpCore:AltTextAccessibility"]),
            First(tags => tags.Xmp["dc:description"] ?? tags.Iptc["Caption-Abstract"]),
            First(tags => tags.Xmp["photoshop:Credit"] ?? tags.Iptc["Credit"]) ?? First(Creators));

        string? First(Func<TagReader, string?> read) => files.Select(read).FirstOrDefault(text => text is not null);
    }

    private static string? Creators(TagReader tags) =>
        (tags.Xmp.List("dc:creator") ?? tags.Iptc.List("By-line")) is { } names ? string.Join(", ", names) : null;
}
