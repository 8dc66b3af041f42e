using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Source.Color;
using AssetPipeline.Engine.Source.Jpeg;
using AssetPipeline.Engine.Source.Png;
using NetVips;
using SixLabors.ImageSharp.Formats.Bmp;

namespace AssetPipeline.Engine.Source.Readers;

internal sealed class BmpReader : FormatReader
{
    private const int CoreHeader = 12, V5Header = 124;

    public static bool Recognizes(byte[] file, string _) => file is [0x42, 0x4D, ..] && (file.Length < 18 || file.U32Le(14) is >= 12 and <= 124);

    public static long Stride(long width, int bits) => ((width * bits) + 31) / 32 * 4;

    public override SourceHeader ReadHeader(byte[] file)
    {
        if (Wrapped(file) is { } wrapped)
        {
            return wrapped.Reader.ReadHeader(wrapped.File);
        }

        var info = file.Part(14, file.U32Le(14));
        var (width, height) = info.Length < 16 ? (info.U16Le(4), info.U16Le(6)) : (info.I32Le(4), Math.Abs((long)info.I32Le(8)));
        var (bits, compression) = (info.U16Le(info.Length == CoreHeader ? 10 : 14), info.Length >= 20 ? info.U32Le(16) : 0);
        var data = file.From(file.U32Le(10));
        var isRle = compression is 1 or 2 or 4;
        if (isRle ? info.Length >= 24 && info.U32Le(20) > data.Length : (double)Stride(width, bits) * height > data.Length + 3)
        {
            throw new EndOfStreamException();
        }

        return new(width, height)
        {
            BitDepth = bits == 16 ? 5 : Math.Min(bits, 8),
            HasAlpha = compression == 6 || (info.Length is 56 or > 64 && bits is 16 or 32 && info.U32Le(52) != 0),
            Dpi = info.Length >= 28 ? info.I32Le(24) * 0.0254 : null,
            Color = ColorEncoding.Of(ColorModel.Rgb, Profile(file, info)),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        if (Wrapped(file) is { } wrapped)
        {
            return wrapped.Reader.Load(wrapped.File, header, request, scope);
        }

        var decoder = new BmpDecoder { RleSkippedPixelHandling = RleSkippedPixelHandling.Transparent };
        return ImageSharpCodecs.ToImage(ImageSharpCodecs.Decode(file, decoder, header), header, scope);
    }

    /// <summary>A bitmap can be a wrapper around a whole JPEG or PNG file.</summary>
    private static (FormatReader Reader, byte[] File)? Wrapped(byte[] file) =>
        file.U32Le(14) >= 40 && file.U16Le(28) == 0 && file.U32Le(30) is 4 or 5
            ? (file[30] == 4 ? new JpegReader() : new PngReader(), file.From(file.U32Le(10)).ToArray())
            : null;

    private static byte[]? Profile(byte[] file, ReadOnlySpan<byte> info) =>
        info.Length == V5Header && info.HasAt(56, "DEBM"u8) && 14 + info.U32Le(112) + info.U32Le(116) <= file.Length
            ? file.Part(14 + info.U32Le(112), info.U32Le(116)).ToArray()
            : null;
}
