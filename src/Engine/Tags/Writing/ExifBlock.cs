using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Writing;

/// <summary>Builds a clean EXIF block.</summary>
internal sealed record ExifBlock(OutputMetadata Metadata, int Orientation = 1, bool HasProfile = false)
{
    private const int NextDirectoryLength = 4;

    /// <summary>Whether to mark the pixels as Adobe RGB in the way of cameras.</summary>
    public bool IsAdobeRgb { get; init; }

    /// <summary>For a JPEG, whose EXIF must describe its pixels too.</summary>
    public (int Width, int Height)? JpegSize { get; init; }

    /// <summary>The length of the source's block, which a block of only the orientation must not pass.</summary>
    public int SourceLength { get; init; } = int.MaxValue;

    /// <summary>Null when there is nothing to say.</summary>
    public byte[]? ToBytes()
    {
        var entries = new ExifEntries(Metadata).Complete(isSrgb: !HasProfile && !IsAdobeRgb);
        if (JpegSize is var (width, height) && !entries.IsEmpty)
        {
            DescribeJpeg(entries, width, height);
        }

        if (IsAdobeRgb && entries.Exif.Count == 0)
        {
            entries.Exif.Add(TiffEntry.Of(0xA001, TiffType.Short, 0xFFFF));
        }

        if (Orientation != 1)
        {
            entries.Image.Add(TiffEntry.Of(TiffFile.Orientation, TiffType.Short, Orientation));
        }

        if (entries.IsEmpty)
        {
            return null;
        }

        var writer = new TiffWriter();
        writer.AddPage(entries.Image, entries.Exif, entries.Gps, IsAdobeRgb);
        var block = writer.Output.ToArray();
        return Metadata.IsEmpty ? block[..Math.Clamp(SourceLength, block.Length - NextDirectoryLength, block.Length)] : block;
    }

    private static void DescribeJpeg(ExifEntries entries, int width, int height)
    {
        entries.Image.Add(TiffEntry.Of(0x11A, TiffType.Rational, 72, 1));
        entries.Image.Add(TiffEntry.Of(0x11B, TiffType.Rational, 72, 1));
        entries.Image.Add(TiffEntry.Of(0x128, TiffType.Short, 2));
        entries.Image.Add(TiffEntry.Of(0x213, TiffType.Short, 1));
        if (entries.Exif.Count > 0)
        {
            entries.Exif.Add(TiffEntry.Of(0x9101, TiffType.Undefined, 1, 2, 3, 0));
            entries.Exif.Add(TiffEntry.Of(0xA002, TiffType.Short, width));
            entries.Exif.Add(TiffEntry.Of(0xA003, TiffType.Short, height));
        }
    }
}
