using System.Buffers.Binary;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Png;

internal sealed record ApngFrame(PngLayout Png, int Left, int Top, int Width, int Height, int Delay, Disposal Disposal, bool Blends)
    : Patch(Left, Top, Width, Height, Delay, Disposal, Blends)
{
    /// <summary>IDAT or fdAT chunks.</summary>
    public List<PngChunk> Chunks { get; } = [];

    public static ApngFrame Read(PngLayout png, PngChunk control)
    {
        var data = control.Data.Span;
        if (data.Length != 26 || !control.IsIntact || data.U32Be(4) == 0 || data.U32Be(8) == 0
            || data.U32Be(12) + data.U32Be(4) > png.Header.U32Be(0) || data.U32Be(16) + data.U32Be(8) > png.Header.U32Be(4))
        {
            throw new InvalidDataException("a frame of its animation is damaged or lies outside the picture");
        }

        var delay = (int)Math.Round(1000.0 * data.U16Be(20) / (data.U16Be(22) is > 0 and var perSecond ? perSecond : 100));
        return new(png, data.I32Be(12), data.I32Be(16), data.I32Be(4), data.I32Be(8), delay, (Disposal)data[24], data[25] == 1);
    }

    /// <summary>libvips knows only still PNGs, so the frame is handed to it as one.</summary>
    public override byte[] Decode()
    {
        var header = Png.Header.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(header, Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), Height);
        var data = Chunks.Select(chunk => chunk.Type == "IDAT" ? chunk
            : chunk.IsIntact ? PngChunk.Create("IDAT", chunk.Data.Span.From(4))
            : throw new InvalidDataException("a frame of its animation fails its checksum"));

        using var scope = new ImageScope();
        var stored = PngReader.Load(Png.Assemble(PngChunk.Create("IHDR", header), data)).In(scope);
        var rgb = ColorConverter.ToRgb8(stored, ColorEncoding.Srgb, scope);
        return (rgb.Bands == 4 ? rgb : rgb.Bandjoin(255).In(scope)).WriteToMemory<byte>();
    }
}
