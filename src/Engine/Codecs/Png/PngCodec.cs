using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Palettes;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Png;

internal sealed class PngCodec(EncodeSubject subject, EncodeRequest request)
{
    private readonly PngSettings _settings = request.Encoder as PngSettings ?? new();

    private PaletteSettings Palette => new(_settings.Colors, _settings.Dither, _settings.Effort);

    private int Compression => _settings.Compression ?? (request.Effort == Effort.Fast ? 4 : request.Effort == Effort.Balanced ? 7 : 9);

    public EncodedImage Encode()
    {
        if (request.Quality == 100 || _settings.Palette == false)
        {
            return Lossless(_settings.Reduce ? IndexedImage.Exactly(subject.Pixels) : null);
        }

        var quantizer = PaletteSearch.QuantizerFor(subject, request, Palette, dither: request.Content == ContentKind.Graphic ? 0.5 : 1);
        var palette = new LossyEncoding(
            (picture, quality) => Save(quantizer.Apply(picture.Pixels, quality)), bytes => Image.PngloadBuffer(bytes));
        var isAskedFor = _settings.Palette == true || _settings.Colors is not null;
        var encoded = request.Quality is { } fixedQuality ? palette.Unmeasured(subject, fixedQuality)
            : !isAskedFor ? SmallestAtTarget()
            : subject.IsMeasured(request) ? Save(PaletteSearch.Find(subject, request, Palette))
            : palette.Unmeasured(subject, 100);
        return ByteLimitSearch.Fit(subject, request, palette, encoded);
    }

    private EncodedImage SmallestAtTarget()
    {
        var exact = _settings.Reduce ? IndexedImage.Exactly(subject.Pixels) : null;
        var lossless = Lossless(exact);
        if (!_settings.Reduce || request.Effort == Effort.Fast || !subject.IsMeasured(request) || exact?.BitDepth < 8)
        {
            return lossless;
        }

        var palette = PaletteSearch.Find(subject, request, Palette);
        return palette.Suffices ? lossless.OrClearlySmaller(Save(palette)) : lossless;
    }

    private EncodedImage Lossless(IndexedImage? exact)
    {
        var isGrey = _settings.Reduce && subject.Raster.Profile is null && Greyscale.Describes(subject.Pixels);
        using var grey = isGrey ? Greyscale.OneBand(subject.Pixels) : null;
        using var unreduced = !_settings.Reduce && subject.Raster.HasAlpha && !subject.HasAlpha ? subject.Pixels.Bandjoin(255) : null;
        var pixels = grey ?? unreduced ?? subject.Pixels;

        // Filters help photographs and gradients, but hide the repeats in text and flat shapes.
        PngFilter[] filters = _settings.Filter is { } filter ? [filter]
            : request.Content == ContentKind.Graphic && request.Effort != Effort.Fast ? [PngFilter.All, PngFilter.None]
            : [PngFilter.All];
        var files = filters
            .Select(choice => pixels.PngsaveBuffer(compression: Compression, filter: ToLibvips(choice), keep: subject.Keep))
            .Select(WithoutResolution)
            .Concat(exact is null ? [] : [Save(exact)]);
        return new(files.MinBy(file => file.Length)!, null, 100);
    }

    private EncodedImage Save(PaletteResult palette) => new(Save(palette.Image), palette.Quality, palette.Score);

    private byte[] Save(IndexedImage image) =>
        WithoutResolution(IndexedPng.Save(image, subject.Raster.Profile, Compression, ToLibvips(_settings.Filter ?? PngFilter.None)));

    /// <summary>libvips makes one up, by which a document would size the picture.</summary>
    private static byte[] WithoutResolution(byte[] file) => PngFile.Write(PngFile.Read(file).Chunks.Where(chunk => chunk.Type != "pHYs"));

    private static Enums.ForeignPngFilter ToLibvips(PngFilter filter) => filter switch
    {
        PngFilter.None => Enums.ForeignPngFilter.None,
        PngFilter.Sub => Enums.ForeignPngFilter.Sub,
        PngFilter.Up => Enums.ForeignPngFilter.Up,
        PngFilter.Average => Enums.ForeignPngFilter.Avg,
        PngFilter.Paeth => Enums.ForeignPngFilter.Paeth,
        _ => Enums.ForeignPngFilter.All,
    };
}
