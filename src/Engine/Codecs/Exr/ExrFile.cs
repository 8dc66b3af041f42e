using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Exr;

/// <param name="Name">Such as dataWindow.</param>
/// <param name="Value">Little-endian.</param>
/// <param name="Whole">With its name, type and length, as in the file.</param>
internal readonly record struct ExrField(string Name, ReadOnlyMemory<byte> Value, ReadOnlyMemory<byte> Whole);

/// <summary>The headers of an OpenEXR file: the attributes of each part, and where the tables of offsets begin.</summary>
internal sealed class ExrFile
{
    public const int PreambleLength = 8;

    private const int Magic = 0x01312F76, TiledFlag = 0x200, DeepFlag = 0x800, MultiPartFlag = 0x1000;

    private readonly long _flags;

    public ExrFile(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        _flags = reader.UInt32() == Magic ? reader.UInt32() : throw new InvalidDataException("it does not begin as OpenEXR does");
        Parts = [ReadPart(file, reader)];

        // An empty header ends a list of parts.
        while (IsMultiPart && ReadPart(file, reader) is { Count: > 0 } part)
        {
            Parts.Add(part);
        }

        OffsetTable = reader.Position;
    }

    public List<List<ExrField>> Parts { get; }

    public int OffsetTable { get; }

    public bool IsDeep => (_flags & DeepFlag) != 0;

    public bool IsMultiPart => (_flags & MultiPartFlag) != 0;

    public bool IsTiled(int part) =>
        (_flags & TiledFlag) != 0 || Parts[part].FindLast(field => field.Name == "type").Value.Span.StartsWith("tiled"u8);

    private static List<ExrField> ReadPart(byte[] file, ByteReader reader)
    {
        List<ExrField> fields = [];
        for (var start = reader.Position; reader.Byte() != 0; start = reader.Position)
        {
            var (name, _, value) = (reader.Seek(start).TerminatedText(), reader.TerminatedText(), reader.Take(reader.UInt32()));
            fields.Add(new(name, value, file.AsMemory(start..reader.Position)));
        }

        return fields;
    }
}
