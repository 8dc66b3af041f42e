using MetadataExtractor;
using MetadataExtractor.IO;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>The text of IPTC's application record, by ExifTool's names.</summary>
internal static class IptcReader
{
    public const byte Marker = 0x1C;

    private const int ApplicationRecord = 0x200;

    private static readonly Dictionary<int, string> Names = new()
    {
        [5] = "ObjectName",
        [7] = "EditStatus",
        [10] = "Urgency",
        [12] = "SubjectReference",
        [15] = "Category",
        [20] = "SupplementalCategories",
        [22] = "FixtureIdentifier",
        [25] = "Keywords",
        [26] = "ContentLocationCode",
        [27] = "ContentLocationName",
        [30] = "ReleaseDate",
        [35] = "ReleaseTime",
        [37] = "ExpirationDate",
        [38] = "ExpirationTime",
        [40] = "SpecialInstructions",
        [55] = "DateCreated",
        [60] = "TimeCreated",
        [62] = "DigitalCreationDate",
        [63] = "DigitalCreationTime",
        [65] = "OriginatingProgram",
        [70] = "ProgramVersion",
        [80] = "By-line",
        [85] = "By-lineTitle",
        [90] = "City",
        [92] = "Sub-location",
        [95] = "Province-State",
        [100] = "Country-PrimaryLocationCode",
        [101] = "Country-PrimaryLocationName",
        [103] = "OriginalTransmissionReference",
        [105] = "Headline",
        [110] = "Credit",
        [115] = "Source",
        [116] = "CopyrightNotice",
        [118] = "Contact",
        [120] = "Caption-Abstract",
        [122] = "Writer-Editor",
        [135] = "LanguageIdentifier",
        [187] = "UniqueDocumentID",
        [188] = "OwnerID",
    };

    /// <summary>A block of its own wins over the one among Photoshop's resources.</summary>
    public static PropertyBag Read(ReadOnlyMemory<byte> own, PhotoshopResources? photoshop) =>
        own.IsEmpty && photoshop is null ? new() : Read(own.ToArray(), photoshop);

    private static PropertyBag Read(byte[] own, PhotoshopResources? photoshop)
    {
        var record = own.Length == 0
            ? photoshop?.Iptc
            : new MetadataExtractor.Formats.Iptc.IptcReader().Extract(new SequentialByteArrayReader(own), own.Length);
        var values = new PropertyBag();
        foreach (var (id, name) in Names)
        {
            foreach (var bytes in BytesOf(record?.GetObject(ApplicationRecord | id)))
            {
                values.Add(name, TagText.Decode(bytes));
            }
        }

        return values;
    }

    /// <summary>As stored, since files often misstate their encoding. The library takes two of the texts for numbers.</summary>
    private static IEnumerable<byte[]> BytesOf(object? value) => value switch
    {
        StringValue text => [text.Bytes],
        StringValue[] texts => texts.Select(text => text.Bytes),
        byte character => [[character]],
        ushort pair => [[(byte)(pair >> 8), (byte)pair]],
        _ => [],
    };
}
