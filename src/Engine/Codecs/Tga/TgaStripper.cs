using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Tga;

/// <summary>Drops the id, the developer area and the postage stamp, and keeps only what the extension area says about colour.</summary>
internal static class TgaStripper
{
    private const int FooterLength = 26, ExtensionLength = 495, KeyColorOffset = 470, ColorFactsLength = 12;

    public static byte[] Strip(byte[] file)
    {
        var tga = new TgaFile(file);
        var end = tga.FindEnd();
        var output = new ByteWriter(littleEndian: true, file.Length).Byte(0).Bytes(file.AsSpan(1..TgaFile.HeaderLength))
            .Bytes(file.AsSpan(tga.Start..end));
        var reader = new ByteReader(file, littleEndian: true).Seek(end);
        if (reader.Remaining >= FooterLength && file.AsSpan().EndsWith(TgaFile.Signature))
        {
            var extension = reader.Seek(file.Length - FooterLength).UInt32();
            var hasExtension = extension >= end && extension + ExtensionLength + FooterLength <= file.Length;
            var newExtension = hasExtension ? output.Length : 0;
            if (hasExtension)
            {
                // The key colour, the pixel shape and the gamma; three offsets; and what the alpha channel means.
                output.UInt16(ExtensionLength).Zeros(KeyColorOffset - 2)
                    .Bytes(reader.Seek(extension + KeyColorOffset).Take(ColorFactsLength).Span);
                output.Zeros(12).Byte(reader.Skip(12).Byte());
            }

            output.UInt32(newExtension).UInt32(0).Bytes(TgaFile.Signature);
        }

        return output.ToArray();
    }
}
