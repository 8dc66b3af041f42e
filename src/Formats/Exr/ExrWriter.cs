using System.IO.Compression;
using System.Text;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Formats.Exr;

/// <summary>Writes linear, premultiplied halves in ZIP-compressed scan lines.</summary>
internal static class ExrWriter
{
    private const int BlockHeight = 16;

    private static readonly float[] Linear = [.. Enumerable.Range(0, 256).Select(level => level / 255f)
        .Select(value => value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f))];

    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var (samples, rowLength) = (pixels.WriteToMemory<byte>(), pixels.Width * pixels.Bands);
        var blocks = samples.Chunk(rowLength * BlockHeight).Select(rows => Compress(ToHalves(rows, pixels.Width, pixels.Bands))).ToList();

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Header(pixels));
        var offset = stream.Length + (8 * blocks.Count);
        foreach (var block in blocks)
        {
            writer.Write(offset);
            offset += 8 + block.Length;
        }

        for (var i = 0; i < blocks.Count; i++)
        {
            writer.Write([.. Words(i * BlockHeight, blocks[i].Length), .. blocks[i]]);
        }

        return stream.ToArray();
    }

    private static byte[] Header(Image pixels)
    {
        var channels = "ABGR"[^pixels.Bands..].SelectMany(name => (byte[])[(byte)name, 0, .. Words((int)ExrSampleType.Half, 0, 1, 1)]);
        var (window, one) = (Words(0, 0, pixels.Width - 1, pixels.Height - 1), BitConverter.GetBytes(1f));
        return
        [
            .. Words(20_000_630, 2), .. Attribute("channels", "chlist", [.. channels, 0]),
            .. Attribute("compression", "compression", [(byte)ExrCompression.Zip]), .. Attribute("dataWindow", "box2i", window),
            .. Attribute("displayWindow", "box2i", window), .. Attribute("lineOrder", "lineOrder", [0]),
            .. Attribute("pixelAspectRatio", "float", one), .. Attribute("screenWindowCenter", "v2f", Words(0, 0)),
            .. Attribute("screenWindowWidth", "float", one), 0,
        ];
    }

    /// <summary>Each row holds one channel after another, in the order of their names.</summary>
    private static byte[] ToHalves(byte[] rows, int width, int bands)
    {
        var halves = new byte[2 * rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            var (pixel, band) = (i / bands, i % bands);
            var alpha = bands == 4 ? rows[(pixel * 4) + 3] / 255f : 1;
            var at = (((pixel / width * bands) + bands - 1 - band) * width) + (pixel % width);
            BitConverter.TryWriteBytes(halves.AsSpan(2 * at), (Half)(band == 3 ? alpha : Linear[rows[i]] * alpha));
        }

        return halves;
    }

    private static byte[] Compress(byte[] halves)
    {
        var (differences, previous) = (new byte[halves.Length], 128);
        for (var i = 0; i < halves.Length; i++)
        {
            var value = halves[(2 * i % halves.Length) + (2 * i / halves.Length)];
            (differences[i], previous) = ((byte)(value - previous + 128), value);
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(differences);
        }

        return packed.Length < halves.Length ? packed.ToArray() : halves;
    }

    private static byte[] Attribute(string name, string type, byte[] value) =>
        [.. Encoding.ASCII.GetBytes($"{name}\0{type}\0"), .. Words(value.Length), .. value];

    private static byte[] Words(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
