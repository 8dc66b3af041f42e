using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Dds;
using AssetPipeline.Engine.Imaging;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Formats;

/// <summary>Reads the largest level of the first surface.</summary>
internal sealed class DdsReader() : MagickReader(MagickFormat.Dds, Describe)
{
    private const int Texture2D = 3;

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var dds = new DdsFile(file);
        if (dds.PictureEnd > file.Length)
        {
            throw new EndOfStreamException();
        }

        // Some writers leave the kind of texture unstated, which ImageMagick refuses.
        var readable = dds.IsDimensionUnstated
            ? [.. file[..DdsFile.DimensionField], Texture2D, .. file[(DdsFile.DimensionField + 1)..]]
            : file;
        return base.Load(readable, header, request, scope);
    }

    private static SourceHeader Describe(byte[] file)
    {
        var dds = new DdsFile(file);
        return new(dds.Width, dds.Height) { HasAlpha = dds.HasAlpha };
    }
}
