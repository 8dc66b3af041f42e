using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>PBM, PGM and PPM, plain and raw, and PAM.</summary>
internal sealed class PnmReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) =>
        file is [(byte)'P', >= (byte)'1' and <= (byte)'6', var next, ..] && PnmFile.IsSeparator(next);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var pnm = new PnmFile(file);
        var isCmyk = pnm.TupleType.StartsWith("CMYK", StringComparison.Ordinal);
        var (model, colorChannels) = isCmyk ? (ColorModel.Cmyk, 4) : pnm.Channels < 3 ? (ColorModel.Grey, 1) : (ColorModel.Rgb, 3);
        if (pnm.Channels - colorChannels is not (0 or 1))
        {
            throw new InvalidDataException("its number of channels does not fit its kind of colour");
        }

        return new(pnm.Width, pnm.Height)
        {
            BitDepth = int.Log2(pnm.White) + 1,
            HasAlpha = pnm.Channels > colorChannels,
            Color = ColorEncoding.Of(model),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var pnm = new PnmFile(file);
        var count = (long)pnm.Width * pnm.Height * pnm.Channels;
        var samples = count / 8 <= file.Length ? new byte[checked((int)count)] : throw new EndOfStreamException();
        var raw = pnm.IsText ? default : pnm.ReadRawSamples().Span;
        using var text = pnm.ReadTextSamples().GetEnumerator();
        for (var i = 0; i < samples.Length; i++)
        {
            var stored = pnm.IsText && text.MoveNext() ? text.Current.Value : RawSample(pnm, raw, i);
            var level = Math.Min(stored, pnm.White);

            // In a bilevel file 1 is black.
            samples[i] = (byte)(pnm.IsBilevel ? 255 * (1 - level) : ((level * 255) + (pnm.White / 2)) / pnm.White);
        }

        return ToImage(samples, header, scope);
    }

    private static int RawSample(PnmFile pnm, ReadOnlySpan<byte> raw, int index)
    {
        if (pnm.IsBilevel)
        {
            var (y, x) = Math.DivRem(index, pnm.Width);
            return (raw[(y * pnm.RowLength) + (x / 8)] >> (7 - (x % 8))) & 1;
        }

        return pnm.White > byte.MaxValue ? (raw[2 * index] << 8) | raw[(2 * index) + 1] : raw[index];
    }
}
