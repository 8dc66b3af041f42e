using AssetPipeline.Engine.Containers;

namespace AssetPipeline.Engine.Metadata.Reading;

/// <summary>The blocks of metadata in a file, found but not yet parsed.</summary>
internal sealed class MetadataBlocks
{
    public const string Comments = "comments", OtherData = "application data", Trailer = "data after the image";
    public const string ExtraImages = "extra images (previews, gain or depth maps)";

    public TiffFile? Exif { get; private set; }

    public List<ReadOnlyMemory<byte>> Xmp { get; } = [];

    public ReadOnlyMemory<byte> Iptc { get; set; }

    public Dictionary<int, ReadOnlyMemory<byte>> Photoshop { get; private set; } = [];

    /// <summary>PNG's text chunks by keyword, and the comment of other formats.</summary>
    public Dictionary<string, string> Text { get; } = [];

    /// <summary>The "picture info" that cameras wrote before EXIF.</summary>
    public PropertyBag PictureInfo { get; } = new();

    /// <summary>Pictures that the file holds besides the main one, outside EXIF, XMP and Photoshop's block.</summary>
    public List<ReadOnlyMemory<byte>> Previews { get; } = [];

    /// <summary>What else stripping removes, in words.</summary>
    public SortedSet<string> Others { get; } = new(StringComparer.Ordinal);

    public static MetadataBlocks Find(byte[] file, ImageFormat format)
    {
        var blocks = new MetadataBlocks();
        try
        {
            Action<MetadataBlocks, byte[]>? find = format switch
            {
                ImageFormat.Jpeg => JpegBlocks.Find,
                ImageFormat.Png => PngBlocks.Find,
                ImageFormat.Avif or ImageFormat.Heic => HeifBlocks.Find,
                ImageFormat.WebP => FindInWebP,
                ImageFormat.Gif => FindInGif,
                ImageFormat.Tiff => FindInTiff,
                _ => null,
            };
            find?.Invoke(blocks, file);
        }
        catch (InvalidDataException)
        {
            // What was found before the damage stands.
        }

        return blocks;
    }

    /// <summary>Writers disagree on what comes before the TIFF header: nothing, JPEG's signature, or that and its marker.</summary>
    public static TiffFile? OpenExif(ReadOnlyMemory<byte> data)
    {
        for (var start = 0; start <= Math.Min(16, data.Length); start++)
        {
            if (TiffFile.Open(data[start..]) is { } tiff)
            {
                return tiff;
            }
        }

        return null;
    }

    public void AddExif(ReadOnlyMemory<byte> data) => Exif ??= OpenExif(data);

    public void AddPhotoshop(ReadOnlyMemory<byte> data)
    {
        Photoshop = PhotoshopResources.Read(data);
        Iptc = Iptc.IsEmpty ? Photoshop.GetValueOrDefault(PhotoshopResources.Iptc) : Iptc;
    }

    public void NoteIf(bool present, string what) => _ = present && Others.Add(what);

    private static void FindInWebP(MetadataBlocks blocks, byte[] file)
    {
        var webp = WebPFile.Read(file);
        blocks.AddExif(webp.Chunks.Find(chunk => chunk.Type == "EXIF").Data);
        blocks.Xmp.AddRange(webp.Chunks.Where(chunk => chunk.Type == "XMP ").Select(chunk => chunk.Data));
        blocks.NoteIf(
            webp.Chunks.Exists(chunk =>
                chunk.Type is not ("VP8X" or "VP8 " or "VP8L" or "ALPH" or "ANIM" or "ANMF" or "ICCP" or "EXIF" or "XMP ")),
            OtherData);
        blocks.NoteIf(webp.End < file.Length, Trailer);
    }

    private static void FindInGif(MetadataBlocks blocks, byte[] file)
    {
        var gif = GifFile.Read(file);
        blocks.Xmp.AddRange(gif.Blocks.Where(block => block.IsApplication("XMP DataXMP"u8))
            .Select(block => block.Whole[GifBlock.ApplicationHeaderLength..]));
        blocks.NoteIf(gif.Blocks.Exists(block => block.Label == GifBlock.Comment), Comments);
        blocks.NoteIf(gif.End < file.Length, Trailer);
    }

    private static void FindInTiff(MetadataBlocks blocks, byte[] file)
    {
        blocks.AddExif(file);
        var first = blocks.Exif?.First();
        blocks.Iptc = first?[TiffFile.Iptc]?.Data ?? default;
        blocks.AddPhotoshop(first?[TiffFile.Photoshop]?.Data ?? default);
        if (first?[TiffFile.Xmp] is { } xmp)
        {
            blocks.Xmp.Add(xmp.Data);
        }
    }
}
