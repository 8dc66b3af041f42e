using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Bmp;

internal sealed class BmpReader : FormatReader
{
    private const int FileHeader = 14, V5Header = 124;

    public static bool Recognizes(byte[] file, string _) =>
        file is [0x42, 0x4D, ..] && (file.Length < 18 || file.U32Le(FileHeader) is >= 12 and <= V5Header);

    public override SourceHeader ReadHeader(byte[] file)
    {
        if (Wrapped(file) is { } wrapped)
        {
            return wrapped.Reader.ReadHeader(wrapped.File);
        }

        var dib = new Dib(file.From(FileHeader));
        return new(dib.Width, dib.Height)
        {
            BitDepth = dib.BitDepth,
            HasAlpha = dib.Masks[3] != 0 || dib.IsRle,
            Dpi = dib.Dpi,
            Color = ColorEncoding.Of(ColorModel.Rgb, Profile(file.From(FileHeader))),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        if (Wrapped(file) is { } wrapped)
        {
            return wrapped.Reader.Load(wrapped.File, header, request, scope);
        }

        var dib = new Dib(file.From(FileHeader));
        var data = file.From(Math.Max(file.U32Le(10), FileHeader + file.U32Le(FileHeader)));
        return dib.IsRle || dib.Stride(dib.Bits) * (dib.Height - 1) < data.Length
            ? ToImage(new DibDecoder(dib, (int)dib.Height).Decode(data).Rgba, header, scope)
            : throw new EndOfStreamException();
    }

    /// <summary>A bitmap can be a wrapper around a whole JPEG or PNG file.</summary>
    private static (FormatReader Reader, byte[] File)? Wrapped(byte[] file) =>
        file.U32Le(FileHeader) >= 40 && file.U16Le(28) == 0 && file.U32Le(30) is 4 or 5
            ? (file[30] == 4 ? new JpegReader() : new PngReader(), file.From(file.U32Le(10)).ToArray())
            : null;

    private static byte[]? Profile(ReadOnlySpan<byte> info) =>
        info.U32Le(0) == V5Header && info.HasAt(56, "DEBM"u8) && info.U32Le(112) + info.U32Le(116) <= info.Length
            ? info.Part(info.U32Le(112), info.U32Le(116)).ToArray()
            : null;
}
