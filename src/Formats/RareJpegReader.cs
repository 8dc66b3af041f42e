using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Imaging;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Formats;

/// <summary>12-bit and arithmetic-coded JPEG.</summary>
internal sealed class RareJpegReader() : MagickReader(MagickFormat.Jpeg, new JpegReader().ReadHeader)
{
    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        // Arithmetic coding may leave out its last bytes, so only the end marker shows that a file is whole.
        JpegFile.Read(file).HasEndMarker ? base.Load(file, header, request, scope) : throw new EndOfStreamException();
}
