using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>The text of IPTC's application record, by ExifTool's names.</summary>
internal static class IptcReader
{
    public const byte Marker = 0x1C;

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

    public static PropertyBag Read(ReadOnlyMemory<byte> data)
    {
        var values = new PropertyBag();
        var reader = new ByteReader(data);
        while (reader.Remaining >= 5 && reader.Byte() == Marker)
        {
            var (record, id, length) = (reader.Byte(), reader.Byte(), (long)reader.UInt16());
            if (length >= 0x8000)
            {
                length = reader.Remaining >= 4 && length == 0x8004 ? reader.UInt32() : reader.Remaining;
            }

            var content = reader.TakeAtMost(length);
            if (record == 2 && Names.TryGetValue(id, out var name))
            {
                values.Add(name, TagText.Decode(content.Span));
            }
        }

        return values;
    }
}
