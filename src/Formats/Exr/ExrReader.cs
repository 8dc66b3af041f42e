using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Formats.Exr;

/// <summary>Decodes to linear floats. ImageMagick's 8-bit build would clip highlights and band shadows before tone mapping.</summary>
internal sealed class ExrReader : FormatReader
{
    public override SourceHeader ReadHeader(byte[] file)
    {
        var exr = new ExrHeader(file);
        var (channels, isLuminance) = PickChannels(exr);
        var isGrey = isLuminance && channels[0] < 0;
        return new(exr.Display.Width, exr.Display.Height)
        {
            HasAlpha = channels[3] >= 0,
            Parts =
            [
                new("The data window", exr.Data.Width, exr.Data.Height),
                new("A tile", exr.BlockWidth, exr.IsTiled ? exr.BlockHeight : 1),
            ],
            BitDepth = 8 * exr.Channels[channels[..3].Max()].Size,
            Color = new(isGrey ? ColorModel.Grey : ColorModel.Rgb, isGrey ? "Grey" : $"Linear {exr.Primaries.Name ?? "RGB"}",
                Hdr: (HdrTransfer.Linear, exr.Primaries)),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var exr = new ExrHeader(file);
        var (channels, isLuminance) = PickChannels(exr);
        var (frame, bands) = (exr.Display, header.HasAlpha ? 4 : 3);
        var canvas = new float[checked((int)(frame.Width * frame.Height * bands))];
        foreach (var (window, planes) in Blocks(file, exr))
        {
            for (var y = Math.Max(window.Top, frame.Top); y < Math.Min(window.Top + window.Height, frame.Top + frame.Height); y++)
            {
                for (var x = Math.Max(window.Left, frame.Left); x < Math.Min(window.Left + window.Width, frame.Left + frame.Width); x++)
                {
                    var pixel = canvas.AsSpan((int)(((y - frame.Top) * frame.Width) + x - frame.Left) * bands, bands);
                    for (var band = 0; band < bands; band++)
                    {
                        pixel[band] = channels[band] >= 0 && planes[channels[band]] is var plane
                            ? plane[(int)(x - window.Left) / plane.Channel.StepX, (int)(y - window.Top) / plane.Channel.StepY]
                            : 0;
                    }

                    ToStraightRgb(pixel, isLuminance, exr.Primaries);
                }
            }
        }

        var image = Image.NewFromMemory(canvas, (int)frame.Width, (int)frame.Height, bands, Enums.BandFormat.Float).In(scope);
        return WithoutUnusedAlpha(image, scope);
    }

    /// <summary>The indices of R, G, B and A, or of RY, Y, BY and A, in the first layer that has any; -1 for an absent one.</summary>
    private static (int[] Indices, bool IsLuminance) PickChannels(ExrHeader exr)
    {
        var main = exr.Channels.Select(channel => channel.Name).Where(name => name.Split('.')[^1] is "R" or "G" or "B" or "Y")
            .OrderBy(name => name.Contains('.')).FirstOrDefault()
            ?? throw new NotSupportedException("it has no colour or luminance channel");
        string[] names = main[^1] == 'Y' ? ["RY", "Y", "BY", "A"] : ["R", "G", "B", "A"];
        return ([.. names.Select(name => exr.Channels.FindIndex(channel => channel.Name == main[..^1] + name))], main[^1] == 'Y');
    }

    /// <summary>The blocks of the largest level, which come first in the table.</summary>
    private static IEnumerable<(ExrWindow Window, List<ExrPlane> Planes)> Blocks(byte[] file, ExrHeader exr)
    {
        var (data, table) = (exr.Data, new ByteReader(file, littleEndian: true).Seek(exr.OffsetTable));
        for (var top = 0L; top < data.Height; top += exr.BlockHeight)
        {
            for (var left = 0L; left < data.Width; left += exr.BlockWidth)
            {
                var block = new ByteReader(file, littleEndian: true).Seek(table.Number(8)).Skip(exr.IsMultiPart ? 4 : 0);
                if (block.Skip(exr.IsTiled ? 4 : 0).Int32() != (exr.IsTiled ? top / exr.BlockHeight : data.Top + top))
                {
                    throw new InvalidDataException("a block is not where the table says");
                }

                // A tile also states its level.
                block.Skip(exr.IsTiled ? 8 : 0);
                var window = new ExrWindow(
                    data.Left + left, data.Top + top, Math.Min(exr.BlockWidth, data.Width - left),
                    Math.Min(exr.BlockHeight, data.Height - top));
                yield return (window, ExrBlock.Decode(exr, window, block.Take(block.UInt32())));
            }
        }
    }

    private static void ToStraightRgb(Span<float> pixel, bool isLuminance, Primaries primaries)
    {
        if (isLuminance)
        {
            var (red, blue) = ((pixel[0] + 1) * pixel[1], (pixel[2] + 1) * pixel[1]);
            (pixel[0], pixel[1], pixel[2]) =
                (red, (pixel[1] - (red * primaries.Red.Y) - (blue * primaries.Blue.Y)) / primaries.Green.Y, blue);
        }

        var alpha = pixel.Length == 4 && pixel[3] is > 0 and < 1 ? pixel[3] : 1;
        for (var band = 0; band < pixel.Length; band++)
        {
            // Also turns NaN into black and infinity into the brightest half.
            pixel[band] = pixel[band] > 0 ? Math.Min(band < 3 ? pixel[band] / alpha : pixel[band], (float)Half.MaxValue) : 0;
        }
    }
}
