using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Tags.Writing;

/// <summary>Chooses an output's tags: the kept groups of the source, then the project's own values over them.</summary>
internal static class TagSelection
{
    public static OutputMetadata Select(TagReader tags, MetadataGroups keep, IReadOnlyList<TagAssignment> set)
    {
        bool Sets(string name) => set.Any(assignment => assignment.Tag == name);

        if (Sets("GPSLatitude") != Sets("GPSLongitude"))
        {
            throw new DiagnosticException(Sets("GPSLatitude")
                ? MetadataProblems.HalfAPosition("GPSLatitude", "GPSLongitude")
                : MetadataProblems.HalfAPosition("GPSLongitude", "GPSLatitude"));
        }

        // The altitude, time and direction of one position say nothing of another.
        if (keep.HasFlag(MetadataGroups.Gps) && (Sets("GPSLatitude") || Locations.Position(tags) is null))
        {
            keep &= ~MetadataGroups.Gps;
        }

        Dictionary<string, string> values = [];
        foreach (var tag in TagTable.All.Where(tag => (tag.Group & keep) != 0))
        {
            Put(values, tag, tags.Read(tag));
        }

        foreach (var tag in TagTable.All)
        {
            Put(values, tag, set.LastOrDefault(assignment => assignment.Tag == tag.Name)?.Value);
        }

        return values.Count == 0 ? OutputMetadata.None : new(values);
    }

    // A date replaces its companions, which the table lists after it.
    private static void Put(Dictionary<string, string> values, Tag tag, string? value)
    {
        if (tag.Kind == TagKind.Date && PhotoDate.Parse(value) is { } date)
        {
            var (subSeconds, offset) = TagTable.CompanionsOf(tag.Name);
            Replace(tag.Name, date.ToExif());
            Replace(subSeconds, date.SubSeconds);
            Replace(offset, date.Offset is { } stated ? PhotoDate.Format(stated) : "");
        }
        else if (value is not null)
        {
            Replace(tag.Name, value);
        }

        void Replace(string name, string text)
        {
            values.Remove(name);
            if (text != "")
            {
                values.Add(name, text);
            }
        }
    }
}
