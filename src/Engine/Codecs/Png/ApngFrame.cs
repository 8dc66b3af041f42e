using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Png;

internal sealed record ApngFrame(PngHeader Header, List<PngChunk> Tables, int Left, int Top, int Delay, Disposal Disposal, bool Blends)
    : Patch(Left, Top, (int)Header.Width, (int)Header.Height, Delay, Disposal, Blends)
{
    private const int ControlLength = 26, SequenceNumberLength = 4;

    /// <summary>IDAT or fdAT chunks.</summary>
    public List<PngChunk> Chunks { get; } = [];

    /// <summary>libvips knows only still PNGs, so the frame is handed to it as the IDAT chunks of one.</summary>
    public IEnumerable<PngChunk> PictureData => Chunks.Select(chunk => chunk.Type == "IDAT" ? chunk
        : chunk.IsIntact ? PngChunk.Create("IDAT", new ByteReader(chunk.Data).Skip(SequenceNumberLength).Rest().Span)
        : throw new InvalidDataException("a frame of its animation fails its checksum"));

    public static ApngFrame Read(PngChunk control, PngHeader canvas, List<PngChunk> tables)
    {
        var reader = control is { Data.Length: ControlLength, IsIntact: true } ? new ByteReader(control.Data) : throw Damaged();
        var (width, height, left, top) = (reader.Skip(SequenceNumberLength).UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32());
        if (width == 0 || height == 0 || left + width > canvas.Width || top + height > canvas.Height)
        {
            throw Damaged();
        }

        var (ticks, ticksPerSecond, disposal, blends) = (reader.UInt16(), reader.UInt16(), (Disposal)reader.Byte(), reader.Byte() == 1);
        var delay = (int)Math.Round(1000.0 * ticks / (ticksPerSecond > 0 ? ticksPerSecond : 100));
        return new(canvas with { Width = width, Height = height }, tables, (int)left, (int)top, delay, disposal, blends);
    }

    public override byte[] Decode()
    {
        using var scope = new ImageScope();
        var stored = PngReader.Load(Header, Tables, PictureData).In(scope);
        return ColorConverter.ToRgb8(stored, ColorEncoding.Srgb, scope).WithAlpha(scope).WriteToMemory<byte>();
    }

    private static InvalidDataException Damaged() => new("a frame of its animation is damaged or lies outside the picture");
}
