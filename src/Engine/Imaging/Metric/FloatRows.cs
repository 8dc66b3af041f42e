using System.Numerics;
using System.Runtime.InteropServices;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>Zeroed rows of floats in native memory, with a margin at both ends so that vector loops need no scalar tail.</summary>
internal sealed unsafe class FloatRows : IDisposable
{
    private const int Margin = 16;
    private const int Alignment = 64;

    private readonly float* _memory;
    private readonly int _stride;

    public FloatRows(int width, int count)
    {
        _stride = ((width + Margin - 1) / Margin * Margin) + (2 * Margin);
        var bytes = (nuint)_stride * (nuint)count * sizeof(float);
        _memory = (float*)NativeMemory.AlignedAlloc(bytes, Alignment);
        NativeMemory.Clear(_memory, bytes);
    }

    public float* this[int row] => _memory + ((long)row * _stride) + Margin;

    /// <summary>Zeroes what a vector loop wrote past the end of a row.</summary>
    public static void ClearTail(float* row, int width) => Vector<float>.Zero.Store(row + width);

    public void Dispose() => NativeMemory.AlignedFree(_memory);
}
