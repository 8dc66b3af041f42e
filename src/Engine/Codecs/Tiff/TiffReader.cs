using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>Reads the first page.</summary>
internal sealed class TiffReader : FormatReader
{
    private const int Rgb = 2, Palette = 3, SeparatePlanes = 2, PremultipliedAlpha = 1, StraightAlpha = 2;

    private static readonly int[] NeededTags =
    [
        TiffTag.BitsPerSample, TiffTag.StripOffsets, TiffTag.StripLengths, TiffTag.TileOffsets, TiffTag.TileLengths, TiffTag.ColorMap,
        TiffTag.ExtraSamples, TiffTag.SampleFormat, TiffTag.JpegTables,
    ];

    public static bool Recognizes(byte[] file, string _) => TiffFile.Open(file) is not null;

    public override SourceHeader ReadHeader(byte[] file)
    {
        var page = FirstPage(file);
        var (model, channels) = ColorOf(page);
        if (page.Samples < channels && model != ColorModel.Rgb)
        {
            throw new NotSupportedException("it has too few channels for its kind of colour");
        }

        var (tags, aspect) = (page.Tags, PixelAspect(page.Tags));
        return new(page.Width, page.Height)
        {
            BitDepth = (int)page.Bits,
            HasAlpha = AlphaOf(page) is not null,
            Orientation = tags.Orientation,
            PixelAspect = aspect,
            Dpi = tags.Dpi / Math.Min(aspect, 1),
            Color = ColorEncoding.Of(model, tags[TiffFile.Icc]?.Data.ToArray()),
            Parts = page.IsTiled ? [new("A tile", tags.Integer(TiffTag.TileWidth) ?? 0, tags.Integer(TiffTag.TileHeight) ?? 0)] : [],
            RareKind = page.IsTiled && tags.Integer(TiffTag.Planar) == SeparatePlanes && page.Samples > 1 ? "Planar tiled TIFF" : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var page = FirstPage(file);
        if (page.Compression is not ((>= 1 and <= 8) or 32773 or 32946 or 50001))
        {
            throw new NotSupportedException("its compression is not LZW, Deflate, PackBits, JPEG, WebP or fax");
        }

        var mayBePacked = page.Samples == 1 || page.Photometric == Palette;
        if (page.Bits is not (8 or 16 or 32 or 64) && !(page.Bits is 1 or 2 or 4 && mayBePacked))
        {
            throw new NotSupportedException(FormattableString.Invariant($"it has {page.Bits} bits a sample"));
        }

        // libvips fails on 8-bit Lab and loses the alpha of the rest, and it unpremultiplies 16-bit CMYK as if it had 8 bits.
        // So it is told that the samples are RGB with straight alpha, and leaves them alone.
        var alpha = AlphaOf(page);
        var bytes = Relabel(file, header.Color.Model == ColorModel.Lab ? page.Tags[TiffTag.Photometric] : null, Rgb, file);
        bytes = Relabel(file, alpha?.IsPremultiplied == true ? page.Tags[TiffTag.ExtraSamples] : null, StraightAlpha, bytes);
        var image = Image.TiffloadBuffer(bytes, unlimited: true, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error).In(scope);
        var colorBands = (int)(image.Bands - ExtraCount(page));
        if (colorBands == image.Bands || colorBands < 1)
        {
            return image;
        }

        var color = image.ExtractBand(0, colorBands).In(scope);
        if (alpha is not var (index, isPremultiplied))
        {
            return color;
        }

        var withAlpha = color.Bandjoin(image[colorBands + index].In(scope)).In(scope);
        return isPremultiplied ? Unpremultiplied(withAlpha, scope) : withAlpha;
    }

    private static TiffPage FirstPage(byte[] file)
    {
        if (TiffFile.Open(file)?.First() is not { IsCutShort: false } tags || tags.Damaged.Intersect(NeededTags).Any())
        {
            throw new EndOfStreamException();
        }

        if (tags[TiffTag.DngVersion] is not null || file.HasAt(8, "CR\u0002"u8))
        {
            throw new NotSupportedException("it is a camera's raw file");
        }

        var page = new TiffPage(tags);
        return page.Pieces.Exists(piece => piece.Length > file.Length - piece.Start) ? throw new EndOfStreamException() : page;
    }

    private static (ColorModel Model, int Channels) ColorOf(TiffPage page) => page.Photometric switch
    {
        0 or 1 => (ColorModel.Grey, 1),
        Palette => (ColorModel.Rgb, 1),
        5 => (ColorModel.Cmyk, 4),
        8 => (ColorModel.Lab, 3),
        null or Rgb or 6 => (ColorModel.Rgb, 3),
        _ => throw new NotSupportedException("its colours are not grey, palette, RGB, YCbCr, CMYK or CIELAB"),
    };

    private static long ExtraCount(TiffPage page) => Math.Max(page.Samples - ColorOf(page).Channels, 0);

    /// <summary>Which of the extra samples is alpha. The others are saved selections and spot colours.</summary>
    private static (int Index, bool IsPremultiplied)? AlphaOf(TiffPage page)
    {
        // Writers that leave the tag out mean alpha.
        var kinds = page.Tags[TiffTag.ExtraSamples] ?? TiffEntry.Of(TiffTag.ExtraSamples, TiffType.Short, StraightAlpha);
        var index = Enumerable.Range(0, (int)Math.Min(kinds.Count, ExtraCount(page)))
            .FirstOrDefault(i => kinds.Unit(i) is PremultipliedAlpha or StraightAlpha, -1);
        return index < 0 ? null : (index, kinds.Unit(index) == PremultipliedAlpha);
    }

    /// <summary>Resolutions that differ by under a hundredth are rounding, and those ten times apart are placeholders.</summary>
    private static double PixelAspect(TiffDirectory tags) =>
        tags.Number(TiffTag.XResolution) / tags.Number(TiffTag.YResolution) is { } aspect and ((> 0.1 and < 0.99) or (> 1.01 and < 10))
            ? aspect
            : 1;

    /// <summary>A copy of <paramref name="target"/> in which each of the tag's values is another; with no tag, the target itself.</summary>
    private static byte[] Relabel(byte[] file, TiffEntry? tag, byte value, byte[] target)
    {
        if (tag is null || !file.AsSpan().Overlaps(tag.Data.Span, out var start))
        {
            return target;
        }

        var copy = new ByteWriter(tag.LittleEndian, target.Length).Bytes(target);
        for (var i = 0; i < tag.Count; i++)
        {
            copy.Patch(start + (i * tag.UnitSize), value, tag.UnitSize);
        }

        return copy.ToArray();
    }
}
