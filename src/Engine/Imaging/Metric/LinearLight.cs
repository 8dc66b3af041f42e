using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>Takes 8-bit sRGB to linear light, blending any alpha on a grey backdrop first.</summary>
internal sealed unsafe class LinearLight
{
    private static readonly Lazy<LinearLight[]> Backdrops = new(() => [new(0.1), new(0.9)]);

    // Indexed by transparency * 256 + value, so that opaque pixels use the first 256 entries.
    private readonly float[] _table;

    private LinearLight(double? backdrop)
    {
        _table = new float[backdrop is null ? 256 : 256 * 256];
        for (var i = 0; i < _table.Length; i++)
        {
            var transparency = (i >> 8) / 255.0;
            var value = ((i & 255) / 255.0 * (1 - transparency)) + (backdrop.GetValueOrDefault() * transparency);
            _table[i] = (float)(value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4));
        }
    }

    public static LinearLight[] Opaque { get; } = [new(null)];

    public static LinearLight[] OnDarkAndLight => Backdrops.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(ReadOnlySpan<byte> row, int bands, float* red, float* green, float* blue)
    {
        var blends = bands == 4 && _table.Length > 256;
        fixed (float* table = _table)
        fixed (byte* start = row)
        {
            for (byte* pixel = start, end = start + row.Length; pixel < end; pixel += bands)
            {
                var entries = blends ? table + ((255 - pixel[3]) << 8) : table;
                *red++ = entries[pixel[0]];
                *green++ = entries[pixel[1]];
                *blue++ = entries[pixel[2]];
            }
        }
    }
}
