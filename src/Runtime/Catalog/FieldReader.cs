using System.Globalization;
using System.Text;

namespace AssetPipeline.Catalog;

/// <summary>Reads percent-encoded fields, each ended by a bar. A lone percent sign is null.</summary>
internal ref struct FieldReader(ReadOnlySpan<byte> line)
{
    private ReadOnlySpan<byte> _rest = line;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    public string Text() => OptionalText() ?? "";

    public string? OptionalText() => Next() is var field && field.SequenceEqual("%"u8)
        ? null
        : Uri.UnescapeDataString(Encoding.UTF8.GetString(field));

    public double? OptionalNumber() => Next() is var field && field.IsEmpty ? null : double.Parse(field, CultureInfo.InvariantCulture);

    public double Number() => OptionalNumber() ?? 0;

    public int? OptionalInt() => (int?)OptionalNumber();

    public int Int() => (int)Number();

    public bool Flag() => Int() != 0;

    private ReadOnlySpan<byte> Next()
    {
        var field = _rest[.._rest.IndexOf((byte)'|')];
        _rest = _rest[(field.Length + 1)..];
        return field;
    }
}
