using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.Directories;

internal enum TiffType
{
    Byte = 1, Ascii, Short, Long, Rational, SignedByte, Undefined, SignedShort, SignedLong, SignedRational, Float, Double, Directory,
    Long8 = 16, SignedLong8, Directory8,
}

/// <summary>One tag of a TIFF directory, its values in the byte order of the file that it came from.</summary>
internal sealed record TiffEntry(int Id, TiffType Type, ReadOnlyMemory<byte> Data, bool LittleEndian = false)
{
    public int Count => Data.Length / SizeOf(Type);

    public bool IsRational => Type is TiffType.Rational or TiffType.SignedRational;

    /// <summary>The size of the units that byte order applies to: a rational is two of them.</summary>
    public int UnitSize => IsRational ? 4 : SizeOf(Type);

    /// <summary>0 for a type that TIFF does not define.</summary>
    public static int SizeOf(TiffType type) => type switch
    {
        TiffType.Byte or TiffType.Ascii or TiffType.SignedByte or TiffType.Undefined => 1,
        TiffType.Short or TiffType.SignedShort => 2,
        TiffType.Long or TiffType.SignedLong or TiffType.Float or TiffType.Directory => 4,
        TiffType.Rational or TiffType.SignedRational or TiffType.Double or (>= TiffType.Long8 and <= TiffType.Directory8) => 8,
        _ => 0,
    };

    public static TiffEntry Of(int id, TiffType type, params ReadOnlySpan<long> units)
    {
        var entry = new TiffEntry(id, type, default);
        var data = new ByteWriter(capacity: units.Length * entry.UnitSize);
        foreach (var unit in units)
        {
            data.Number(unit, entry.UnitSize);
        }

        return entry with { Data = data.ToArray() };
    }

    public long Unit(int index)
    {
        var value = new ByteReader(Data, LittleEndian).Seek((long)index * UnitSize).Number(UnitSize);
        return Type switch
        {
            TiffType.SignedByte => (sbyte)value,
            TiffType.SignedShort => (short)value,
            TiffType.SignedLong or TiffType.SignedRational => (int)value,
            _ => value,
        };
    }

    /// <summary>Not finite for a zero denominator.</summary>
    public double Number(int index) => Type switch
    {
        TiffType.Rational or TiffType.SignedRational => (double)Unit(2 * index) / Unit((2 * index) + 1),
        TiffType.Float => BitConverter.Int32BitsToSingle((int)Unit(index)),
        TiffType.Double => BitConverter.Int64BitsToDouble(Unit(index)),
        _ => Unit(index),
    };
}
