using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Formats;

/// <summary>Decodes with ImageMagick, which is told the format: left to guess, it would also run its script and document readers.</summary>
internal class MagickReader(MagickFormat format, Func<byte[], SourceHeader> readHeader) : FormatReader
{
    // The native library is large, so it is not loaded before a file needs it.
    private static readonly Lazy<bool> Started = new(() =>
    {
        try
        {
            ResourceLimits.Thread = 1;
            return true;
        }
        catch (Exception exception) when (exception.GetBaseException() is DllNotFoundException)
        {
            var directory = Path.GetDirectoryName(typeof(MagickReader).Assembly.Location)!;
            throw new DiagnosticException(
                CodecProblems.FormatsPackageBroken(directory, "it has no ImageMagick for this machine."), exception);
        }
    });

    public override SourceHeader ReadHeader(byte[] file) => readHeader(file);

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        _ = Started.Value;
        using var image = Read(file);
        if ((image.Width, image.Height) != (header.LoadsUpright && Orientations.SwapsSides(header.Orientation)
            ? (header.Height, header.Width) : (header.Width, header.Height)))
        {
            throw new InvalidDataException("its picture does not have the size that its header states");
        }

        var channels = header.Color.Model switch
        {
            ColorModel.Cmyk => "CMYK",
            ColorModel.Lab => throw new NotSupportedException("it holds Lab in planes"),
            _ => "RGB",
        };
        using var pixels = image.GetPixelsUnsafe();
        return ToImage(pixels.ToByteArray(image.HasAlpha && header.HasAlpha ? channels + "A" : channels)!,
            header with { Width = image.Width, Height = image.Height }, scope);
    }

    private MagickImage Read(byte[] file)
    {
        var image = new MagickImage();
        var lostPixels = false;
        image.Warning += (_, warning) => lostPixels |= warning.Exception is MagickCorruptImageWarningException;
        try
        {
            image.Read(file, new MagickReadSettings { Format = format, FrameIndex = 0, FrameCount = 1 });
            return lostPixels ? throw new InvalidDataException("part of its picture data is missing") : image;
        }
        catch (Exception exception) when (exception is MagickException or InvalidDataException)
        {
            image.Dispose();
            throw exception.Message switch
            {
                var text when text.Contains("UnexpectedEndOfFile") => new EndOfStreamException(text, exception),
                var text when text.Contains("NotSupported") => new NotSupportedException("ImageMagick cannot decode its pixels", exception),
                _ => (Exception)new InvalidDataException("its picture data cannot be decoded", exception),
            };
        }
    }
}
