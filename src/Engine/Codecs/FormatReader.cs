using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs;

/// <summary>
/// Reads one format. It throws <see cref="EndOfStreamException"/> for a file that ends early, <see cref="InvalidDataException"/>
/// for other damage and <see cref="NotSupportedException"/> for a kind that it cannot decode, the last two with a clause for the user.
/// </summary>
internal abstract class FormatReader
{
    public abstract SourceHeader ReadHeader(byte[] file);

    /// <summary>The samples as stored, with frames stacked. They may be decoded on demand, once, from top to bottom.</summary>
    public abstract Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope);

    /// <summary>A second try after the pixels of <see cref="Load"/> failed; null unless the damage is proven harmless.</summary>
    public virtual Image? LoadDespiteDamage(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) => null;

    /// <summary>For formats whose writers often leave alpha at zero without meaning an invisible picture.</summary>
    protected static Image WithoutUnusedAlpha(Image image, ImageScope scope) =>
        image.Bands == 4 && image[3].In(scope).Max() == 0 ? image.ExtractBand(0, 3).In(scope) : image;

    /// <summary>Lends libvips interleaved 8-bit samples.</summary>
    protected static Image ToImage(byte[] samples, SourceHeader header, ImageScope scope)
    {
        var (width, height) = ((int)header.Width, (int)header.Height);
        return Image.NewFromMemory(samples, width, height, samples.Length / width / height, Enums.BandFormat.Uchar).In(scope);
    }
}
