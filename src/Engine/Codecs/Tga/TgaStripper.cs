using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Tga;

/// <summary>Drops the id, the developer area and the postage stamp, and keeps only what the extension area says about colour.</summary>
internal static class TgaStripper
{
    private const int HeaderLength = 18, FooterLength = 26, ExtensionLength = 495, KeyColorOffset = 470, ColorFactsLength = 12;

    private static ReadOnlySpan<byte> Signature => "TRUEVISION-XFILE.\0"u8;

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (idLength, hasPalette, kind) = (reader.Byte(), reader.Byte() != 0, reader.Byte());
        var paletteLength = reader.Seek(5).UInt16() * ((reader.Byte() + 7) / 8);
        var (pixels, pixelSize) = ((long)reader.Seek(12).UInt16() * reader.UInt16(), (reader.Byte() + 7) / 8);
        var start = reader.Seek(HeaderLength + idLength).Position;
        reader.Skip(hasPalette ? paletteLength : 0).TakeAtMost(kind < 8 ? pixels * pixelSize : 0);
        while (kind >= 8 && pixels > 0 && reader.Remaining > 0)
        {
            var packet = reader.Byte();
            pixels -= (packet & 127) + 1;
            reader.TakeAtMost(pixelSize * (packet < 128 ? packet + 1 : 1));
        }

        var output = new ByteWriter(littleEndian: true, file.Length).Byte(0).Bytes(file.AsSpan(1..HeaderLength))
            .Bytes(file.AsSpan(start..reader.Position));
        if (reader.Remaining >= FooterLength && file.AsSpan().EndsWith(Signature))
        {
            var (end, extension) = (reader.Position, reader.Seek(file.Length - FooterLength).UInt32());
            var hasExtension = extension >= end && extension + ExtensionLength + FooterLength <= file.Length;
            var newExtension = hasExtension ? output.Length : 0;
            if (hasExtension)
            {
                // The key colour, the pixel shape and the gamma; three offsets; and what the alpha channel means.
                output.UInt16(ExtensionLength).Zeros(KeyColorOffset - 2)
                    .Bytes(reader.Seek(extension + KeyColorOffset).Take(ColorFactsLength).Span);
                output.Zeros(12).Byte(reader.Skip(12).Byte());
            }

            output.UInt32(newExtension).UInt32(0).Bytes(Signature);
        }

        return output.ToArray();
    }
}
