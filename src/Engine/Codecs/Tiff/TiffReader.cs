using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>Reads the first page.</summary>
internal sealed class TiffReader : FormatReader
{
    private const int Width = 256, Height = 257, BitsPerSample = 258, Compression = 259, Photometric = 262, StripOffsets = 273,
        SamplesPerPixel = 277, StripSizes = 279, Planar = 284, TileOffsets = 324, TileSizes = 325, Profile = 34675, DngVersion = 50706;

    public static bool Recognizes(byte[] file, string _) => file is [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var page = new FirstTiffDirectory(file);
        if (page.Has(DngVersion) || file.HasAt(8, "CR\u0002"u8))
        {
            throw new NotSupportedException("it is a camera's raw file");
        }

        CheckExtents(page, file.Length);
        var (model, channels) = page.Number(Photometric) switch
        {
            0 or 1 => (ColorModel.Grey, 1),
            3 => (ColorModel.Rgb, 1),
            5 => (ColorModel.Cmyk, 4),
            8 => (ColorModel.Lab, 3),
            null or 2 or 6 => (ColorModel.Rgb, 3),
            _ => throw new NotSupportedException("its colours are not grey, palette, RGB, YCbCr, CMYK or CIELAB"),
        };
        var samples = page.Number(SamplesPerPixel) ?? 1;
        if (samples < channels && model != ColorModel.Rgb)
        {
            throw new NotSupportedException("it has too few channels for its kind of colour");
        }

        return new((long)(page.Number(Width) ?? 0), (long)(page.Number(Height) ?? 0))
        {
            BitDepth = (int)(page.Number(BitsPerSample) ?? 1),
            HasAlpha = samples > channels,
            Orientation = page.Orientation,
            Dpi = page.Dpi,
            Color = ColorEncoding.Of(model, page.Bytes(Profile)),
            RareKind = page.Has(TileOffsets) && page.Number(Planar) == 2 && samples > 1 ? "Planar tiled TIFF" : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var page = new FirstTiffDirectory(file);
        if (page.Number(Compression) is not (null or (>= 1 and <= 8) or 32773 or 32946 or 50001))
        {
            throw new NotSupportedException("its compression is not LZW, Deflate, PackBits, JPEG, WebP or fax");
        }

        // libvips fails on 8-bit Lab and loses the alpha of the rest, so it is told that the samples are RGB and leaves them alone.
        var bytes = header.Color.Model == ColorModel.Lab ? page.With(Photometric, 2) : file;
        return Image.TiffloadBuffer(bytes, unlimited: true, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error).In(scope);
    }

    private static void CheckExtents(FirstTiffDirectory page, int fileLength)
    {
        var (offsets, sizes) = page.Has(TileOffsets) ? (TileOffsets, TileSizes) : (StripOffsets, StripSizes);
        if (page.Count(offsets) == 0)
        {
            throw page.Has(offsets) ? new EndOfStreamException() : new InvalidDataException("it holds no picture data");
        }

        for (var i = 0L; i < page.Count(offsets); i++)
        {
            if (page.Number(offsets, i) + page.Number(sizes, i) > fileLength)
            {
                throw new EndOfStreamException();
            }
        }
    }
}
