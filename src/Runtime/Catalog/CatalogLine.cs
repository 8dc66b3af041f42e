using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AssetPipeline.Catalog;

/// <summary>
/// One image as a line of fields. Each part is written and read side by side. Packed libraries keep the lines that they were built
/// with, so a new field goes at the end, and may be missing there.
/// </summary>
internal static class CatalogLine
{
    /// <param name="type">The number of its generated type.</param>
    /// <param name="image">With no base in its URLs.</param>
    public static string Write(int type, ImageAsset image)
    {
        var fields = new FieldWriter().Texts(image.Path, image.Name);
        WriteSource(fields, image.Source);
        fields.Texts(image.Exif is null ? null : JsonSerializer.Serialize(image.Exif, ExifJson.Unescaped.ImageExif)).Numbers(type);
        WriteRendition(fields, image);
        fields.Numbers(image.Presets.Count);
        foreach (var (name, preset) in image.Presets)
        {
            WriteRendition(fields.Texts(name), preset);
        }

        fields.Flag(image.IsProjectLightened).Flag(image.Own is not null);
        if (image.Own is { } own)
        {
            WriteOwnUrl(fields, own);
        }

        fields.Flag(image.IsEdited);
        var renditions = image.Presets.Values.Prepend(image).ToList();
        fields.Texts([.. renditions.Select(rendition => rendition.Sizes)]).Numbers(image.ShownWidth, image.HalvedWidth);
        renditions.ForEach(rendition => WriteVariants(fields, rendition.DenseVariants));
        fields.Texts(image.Caption, image.Credit);
        return fields.ToString();
    }

    public static (int Type, ImageAsset Image) Read(ReadOnlySpan<byte> line, string urlBase)
    {
        var fields = new FieldReader(line);
        var file = new SourceFile(
            Path: fields.Text(),
            Name: fields.Text(),
            Source: ReadSource(ref fields),
            Exif: fields.OptionalText() is { } json ? JsonSerializer.Deserialize(json, ExifJson.Default.ImageExif) : null,
            Entry: new(urlBase, Encoding.UTF8.GetString(line)));
        var type = fields.Int();

        // A preset shares the list, so that Preset finds its siblings too.
        var presets = new Dictionary<string, ImageAsset>(StringComparer.OrdinalIgnoreCase);
        var shared = presets.AsReadOnly();
        var image = ReadRendition(ref fields, file, shared, preset: null);
        for (var count = fields.Int(); count > 0; count--)
        {
            var name = fields.Text();
            presets[name] = ReadRendition(ref fields, file, shared, name);
        }

        // Libraries packed with 0.1.0 end here.
        if (!fields.IsAtEnd)
        {
            image.IsProjectLightened = fields.Flag();
            image.Own = fields.Flag() ? ReadOwnUrl(ref fields, urlBase + file.Path) : null;
            image.IsDropped = image.Own is null;
            image.IsEdited = !fields.IsAtEnd && fields.Flag();
        }

        // Those packed with 0.2.0 end here.
        foreach (var rendition in presets.Values.Prepend(image))
        {
            rendition.Sizes = fields.IsAtEnd ? null : fields.OptionalText();
        }

        if (!fields.IsAtEnd)
        {
            (image.ShownWidth, image.HalvedWidth) = (fields.OptionalInt(), fields.OptionalInt());
            foreach (var rendition in presets.Values.Prepend(image))
            {
                rendition.DenseVariants = ReadVariants(ref fields, Urls.Encode(urlBase));
            }
        }

        var (caption, credit) = fields.IsAtEnd ? default : (fields.OptionalText(), fields.OptionalText());
        foreach (var rendition in presets.Values.Prepend(image))
        {
            (rendition.Caption, rendition.Credit) = (caption, credit);
        }

        return (type, image);
    }

    /// <param name="packed">From <see cref="CatalogEntry.Packed"/>.</param>
    public static ImageAsset Unpack(string packed)
    {
        var parts = packed.Split('\n', 2);
        return Read(Encoding.UTF8.GetBytes(parts[1]), parts[0]).Image;
    }

    private static void WriteOwnUrl(FieldWriter fields, OwnUrl own)
    {
        fields.Flag(own.IsOriginalLight).Numbers(1 + own.Copies.Count);
        foreach (var file in own.Copies.Prepend(own.File))
        {
            fields.Texts(file.Path[own.File.Path.Length..]).Numbers((int)file.Format, file.Bytes).Texts(file.Sha256);
        }
    }

    private static OwnUrl ReadOwnUrl(ref FieldReader fields, string path)
    {
        var isLight = fields.Flag();
        var files = new ServedFile[fields.Int()];
        for (var i = 0; i < files.Length; i++)
        {
            files[i] = new(path + fields.Text(), (ImageFormat)fields.Int(), (long)fields.Number(), fields.Text());
        }

        return new(files[0], isLight, files[1..]);
    }

    private static void WriteSource(FieldWriter fields, ImageSource source) => fields
        .Numbers(source.Width, source.Height, (int)source.Format, source.Bytes).Flag(source.HasAlpha).Numbers(source.Orientation)
        .Texts(source.ColorSpace).Numbers(source.BitDepth, source.Dpi).Flag(source.IsProgressive)
        .Numbers(source.Frames, source.JpegQuality, source.PhotoshopQuality);

    private static ImageSource ReadSource(ref FieldReader fields) => new()
    {
        Width = fields.Int(),
        Height = fields.Int(),
        Format = (ImageFormat)fields.Int(),
        Bytes = (long)fields.Number(),
        HasAlpha = fields.Flag(),
        Orientation = fields.Int(),
        ColorSpace = fields.Text(),
        BitDepth = fields.Int(),
        Dpi = fields.OptionalNumber(),
        IsProgressive = fields.Flag(),
        Frames = fields.Int(),
        JpegQuality = fields.OptionalInt(),
        PhotoshopQuality = fields.OptionalInt(),
    };

    private static void WriteRendition(FieldWriter fields, ImageAsset image)
    {
        fields.Flag(image.IsPreset).Texts(image.Alt).Numbers(image.DisplayWidth).Numbers(image.Focus is { } focus ? [1, focus.X, focus.Y] : [0]);
        fields.Texts(image.BlurHash, image.ThumbHash, image.Placeholder, image.DominantColor).Flag(image.IsTransparent);
        foreach (var channel in new[] { image.Colors.Red, image.Colors.Green, image.Colors.Blue })
        {
            fields.Numbers(channel.Mean, channel.StandardDeviation, channel.Minimum, channel.Maximum);
        }

        WriteVariants(fields, image.Variants);
    }

    private static ImageAsset ReadRendition(
        ref FieldReader fields, SourceFile file, IReadOnlyDictionary<string, ImageAsset> presets, string? preset) => new()
        {
            Path = file.Path,
            Name = file.Name,
            Source = file.Source,
            Exif = file.Exif,
            Entry = file.Entry,
            PresetName = preset,
            Presets = presets,
            IsPreset = fields.Flag(),
            Alt = fields.OptionalText(),
            DisplayWidth = fields.OptionalInt(),
            Focus = fields.Flag() ? new(fields.Number(), fields.Number()) : null,
            BlurHash = fields.Text(),
            ThumbHash = fields.Text(),
            Placeholder = fields.Text(),
            DominantColor = fields.Text(),
            IsTransparent = fields.Flag(),
            Colors = new(ReadChannel(ref fields), ReadChannel(ref fields), ReadChannel(ref fields)),
            Variants = ReadVariants(ref fields, Urls.Encode(file.Entry.UrlBase)).AsReadOnly(),
        };

    private static ChannelStatistics ReadChannel(ref FieldReader fields) => new(fields.Number(), fields.Number(), fields.Int(), fields.Int());

    private static void WriteVariants(FieldWriter fields, IReadOnlyList<ImageVariant> variants)
    {
        var first = variants.Count > 0 ? variants[0].Url : "";
        var common = variants.Min(variant => (int?)variant.Url.AsSpan().CommonPrefixLength(first)) ?? 0;
        fields.Texts(first[..common]).Numbers(variants.Count);
        foreach (var variant in variants)
        {
            fields.Texts(variant.Url[common..]).Numbers(variant.Width, variant.Height, (int)variant.Format, variant.Bytes, variant.Score);
        }
    }

    private static ImageVariant[] ReadVariants(ref FieldReader fields, string urlPrefix)
    {
        var commonStart = fields.Text();
        var variants = new ImageVariant[fields.Int()];
        for (var i = 0; i < variants.Length; i++)
        {
            variants[i] = new()
            {
                Url = urlPrefix + commonStart + fields.Text(),
                Width = fields.Int(),
                Height = fields.Int(),
                Format = (ImageFormat)fields.Int(),
                Bytes = (long)fields.Number(),
                Score = fields.OptionalNumber(),
            };
        }

        return variants;
    }

    private sealed record SourceFile(string Path, string Name, ImageSource Source, ImageExif? Exif, CatalogEntry Entry);
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(ImageExif))]
internal sealed partial class ExifJson : JsonSerializerContext
{
    /// <summary>The catalog has escapes of its own.</summary>
    public static ExifJson Unescaped => field ??= new(new(Default.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
}
