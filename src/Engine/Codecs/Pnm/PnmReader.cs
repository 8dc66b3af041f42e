using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>PBM, PGM and PPM, plain and raw.</summary>
internal sealed class PnmReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) =>
        file is [(byte)'P', >= (byte)'1' and <= (byte)'6', 9 or 10 or 13 or 32 or (byte)'#', ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var (width, height, white, _) = ReadFields(file);
        return new(width, height)
        {
            BitDepth = int.Log2(white) + 1,
            Color = ColorEncoding.Of(Channels(file) == 3 ? ColorModel.Rgb : ColorModel.Grey),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var (width, height, white, at) = ReadFields(file);
        var count = (long)width * height * Channels(file);
        var samples = count / 8 <= file.Length ? new byte[checked((int)count)] : throw new EndOfStreamException();
        // One white-space character parts the header from raw samples.
        var raw = file.From(at + 1);
        for (var i = 0; i < samples.Length; i++)
        {
            var value = (char)file[1] switch
            {
                '1' => 1 - Math.Min(Number(file, ref at, maxDigits: 1), 1),
                '2' or '3' => Number(file, ref at),
                '4' => 1 - ((raw.U8((i / width * ((width + 7) / 8)) + (i % width / 8)) >> (7 - (i % width % 8))) & 1),
                _ => white > 255 ? raw.U16Be(2L * i) : raw.U8(i),
            };
            samples[i] = (byte)(((Math.Min(value, white) * 255) + (white / 2)) / white);
        }

        return ToImage(samples, header, scope);
    }

    private static int Channels(byte[] file) => (char)file[1] is '3' or '6' ? 3 : 1;

    private static (int Width, int Height, int White, int End) ReadFields(byte[] file)
    {
        var at = 2;
        var (width, height, white) = (Number(file, ref at), Number(file, ref at), (char)file[1] is '1' or '4' ? 1 : Number(file, ref at));
        return white is >= 1 and <= 65_535
            ? (width, height, white, at)
            : throw new InvalidDataException("its maximum value is not 1 to 65535");
    }

    private static int Number(byte[] file, ref int at, int maxDigits = int.MaxValue)
    {
        for (var inComment = false; inComment || file.U8(at) is '#' or ' ' or (>= 9 and <= 13); at++)
        {
            inComment = file.U8(at) == '#' || (inComment && file[at] is not (10 or 13));
        }

        var (start, value) = (at, 0);
        for (; at < file.Length && at - start < maxDigits && char.IsAsciiDigit((char)file[at]); at++)
        {
            value = checked((value * 10) + (file[at] - '0'));
        }

        return at > start ? value : throw new InvalidDataException("it has text where a number belongs");
    }
}
