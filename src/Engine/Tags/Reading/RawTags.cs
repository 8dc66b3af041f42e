using System.Globalization;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>The tags that have no typed property. Without <c>Gps</c>, only those known to be harmless.</summary>
internal static partial class RawTags
{
    // Longer values are pictures and tables in disguise.
    private const int MaxNumbers = 32, MaxTextLength = 4096;

    private const int GpsProcessingMethod = 27, GpsAreaInformation = 28, ExifVersion = 0x9000, UserComment = 0x9286;
    private const int WindowsComment = 0x9C9C, WindowsSubject = 0x9C9F, FlashpixVersion = 0xA000;

    public static SortedDictionary<string, string> Read(TagReader tags, MetadataBlocks blocks, bool withPrivate)
    {
        SortedDictionary<string, string> raw = new(StringComparer.Ordinal);
        void Add(string name, string? value) => _ = value is { Length: > 0 and <= MaxTextLength } && raw.TryAdd(name, value);

        foreach (var entry in new[] { tags.Exif.Image, tags.Exif.Exif }.SelectMany(directory => directory?.Entries.Values.ToArray() ?? []))
        {
            if ((RawTagNames.Harmless.GetValueOrDefault(entry.Id) ?? (withPrivate ? PrivateName(entry.Id) : null)) is { } name)
            {
                Add("Exif:" + name, Format(entry));
            }
        }

        var iptc = tags.Iptc.All.Where(pair => !TypedIptc().IsMatch(pair.Key) && (withPrivate || !Private().IsMatch(pair.Key)));
        foreach (var (name, values) in iptc)
        {
            Add("Iptc:" + name, string.Join("; ", values));
        }

        foreach (var (path, values) in tags.Xmp.All.Where(pair => !IsTypedXmp(pair.Key) && (withPrivate || IsHarmlessXmp(pair.Key))))
        {
            Add("Xmp:" + path, string.Join("; ", values));
        }

        if (withPrivate)
        {
            foreach (var entry in tags.Exif.Gps?.Entries.Values.Where(entry => entry.Id < RawTagNames.Gps.Length) ?? [])
            {
                Add("Gps:GPS" + RawTagNames.Gps[entry.Id], Format(entry));
            }

            foreach (var (name, value) in blocks.Text.Select(pair => ("Text:" + pair.Key, pair.Value)).Concat(MakerNotes.Read(tags.Exif)))
            {
                Add(name, value);
            }
        }

        return raw;
    }

    private static string? PrivateName(int id) => RawTagNames.Private.GetValueOrDefault(id) ?? (
        id is TiffFile.ExifPointer or TiffFile.GpsPointer or TiffFile.InteropPointer or TiffFile.MakerNote or (>= 0x9C9B and <= 0x9C9E)
            || TagTable.All.Any(tag => tag.Home != TagHome.Gps && tag.Id == id)
            ? null
            : string.Create(CultureInfo.InvariantCulture, $"0x{id:X4}"));

    private static bool IsTypedXmp(string path) => path is "photoshop:DateCreated" or "aux:Lens" || TagTable.All.Any(tag =>
        tag.Xmp == path && tag.Group != MetadataGroups.None && !RawTagNames.Harmless.ContainsKey(tag.Id)
        && (tag.Home != TagHome.None || path.StartsWith("dc:", StringComparison.Ordinal)));

    private static bool IsHarmlessXmp(string path) => HarmlessXmpNamespace().IsMatch(path) && !Private().IsMatch(path);

    private static string? Format(TiffEntry entry) => entry switch
    {
        { Id: UserComment or GpsProcessingMethod or GpsAreaInformation } => TagText.DecodeComment(entry.Data.Span, entry.LittleEndian),
        { Id: WindowsComment or WindowsSubject } => TagText.DecodeUtf16(entry.Data.Span, littleEndian: true),
        { Type: TiffType.Ascii } or { Id: ExifVersion or FlashpixVersion } =>
            entry.Count <= 4 * MaxTextLength ? TagText.Decode(entry.Data.Span) : null,
        { Count: <= MaxNumbers } => Format([.. Enumerable.Range(0, entry.Count).Select(entry.Number)]),
        _ => null,
    };

    private static string? Format(List<double> numbers) => numbers.TrueForAll(double.IsFinite)
        ? string.Join(' ', numbers.Select(number => number.ToString("G10", CultureInfo.InvariantCulture)))
        : null;

    [GeneratedRegex("^(ObjectName|Keywords|By-line|CopyrightNotice|Caption-Abstract|DateCreated|TimeCreated)$")]
    private static partial Regex TypedIptc();

    // Plain properties of the standard namespaces. Structures hold regions, contacts, histories and thumbnails.
    [GeneratedRegex("^(dc|xmp|xmpRights|photoshop|tiff|exif|exifEX|aux|crs|Iptc4xmpCore):[^/]+$")]
    private static partial Regex HarmlessXmpNamespace();

    [GeneratedRegex(
        "gps|latitude|longitude|location|city|state|country|region|coverage|address|contact|serial|owner|unique|identifier|uuid|documentid"
        + "|imagenumber|ancestors|history|filename|path|url|comment|makernote|instructions|transmission|writer|devicesetting",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Private();
}
