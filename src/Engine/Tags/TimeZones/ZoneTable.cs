using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.TimeZones;

/// <summary>The time zone at a position, from the quadtree that scripts/make-time-zones.mjs writes.</summary>
internal static class ZoneTable
{
    private const int Columns = 48, Rows = 24;

    private static readonly (string[] Names, ReadOnlyMemory<byte> Nodes) Table = Load();

    public static string At(double latitude, double longitude)
    {
        var x = Math.Clamp((longitude + 180) / 360 * Columns, 0, Columns - 1e-9);
        var y = Math.Clamp((90 - latitude) / 180 * Rows, 0, Rows - 1e-9);
        var nodes = new ByteReader(Table.Nodes);
        var node = nodes.Seek(2 * (((int)y * Columns) + (int)x)).UInt16();
        while (node >= Table.Names.Length)
        {
            (x, y) = (x % 1 * 2, y % 1 * 2);
            node = nodes.Seek(2 * ((Columns * Rows) + (4 * (node - Table.Names.Length)) + (2 * (int)y) + (int)x)).UInt16();
        }

        return Table.Names[node];
    }

    private static (string[], ReadOnlyMemory<byte>) Load()
    {
        using var stream = typeof(ZoneTable).Assembly.GetManifestResourceStream("TimeZones.bin")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var reader = new ByteReader(bytes);
        return (reader.TerminatedText().Split('\n'), reader.Rest());
    }
}
