using System.Buffers.Binary;
using System.Text;
using AssetPipeline.Engine.Codecs.Png;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>Small files of every kind, written by ImageMagick so that they owe nothing to our own encoders.</summary>
internal static class Samples
{
    public const string Svg =
        """<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><rect width="15" height="20" fill="red"/></svg>""";

    public static Bitmap Photo { get; } = Bitmap.Draw(45, 38, (x, y) => (x * 5, y * 6, 128 + (int)(100 * Math.Sin(x * y / 40.0)), 255));

    public static Bitmap Translucent { get; } = Bitmap.Draw(45, 38, (x, y) => (x * 5, y * 6, 200, 255 - (x * 5)));

    public static Dictionary<string, Func<byte[]>> All { get; } = new()
    {
        ["jpeg"] = () => Write(Photo, MagickFormat.Jpeg),
        ["jpeg progressive"] = () => Write(Photo, MagickFormat.Pjpeg),
        ["jpeg with profile"] = () => Write(Photo, MagickFormat.Jpeg, image => image.SetProfile(ColorProfiles.AdobeRGB1998)),
        ["png"] = () => Write(Translucent, MagickFormat.Png),
        ["png interlaced"] = () => Write(Photo, MagickFormat.Png8, image => image.Settings.Interlace = Interlace.Png),
        ["png with chunks for a profile"] = () => PngWith(
            Write(Photo, MagickFormat.Png24), PngChunk.Create("gAMA", BigEndian(55_555)),
            PngChunk.Create("cHRM", BigEndian(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000)),
            PngChunk.Create("eXIf", BigEndian(0x4D4D002A, 8, 0x00010112, 0x00030000, 0x00010006, 0, 0))),
        ["png animated"] = () => Apng(plays: 2),
        ["gif interlaced"] = () => Write(Photo, MagickFormat.Gif, image => image.Settings.Interlace = Interlace.Gif),
        ["gif animated"] = () => Animation(MagickFormat.Gif, plays: 2),
        ["webp"] = () => Write(Translucent, MagickFormat.WebP),
        ["webp animated"] = () => Animation(MagickFormat.WebP, plays: 2),
        ["avif"] = () => Write(Translucent, MagickFormat.Avif),
        ["tiff"] = () => Write(Photo, MagickFormat.Tiff, image => image.Settings.Compression = CompressionMethod.LZW),
        ["bmp"] = () => Write(Translucent, MagickFormat.Bmp),
        ["bmp rle"] = () => Write(Photo, MagickFormat.Bmp3, image =>
        {
            image.Quantize(new QuantizeSettings { Colors = 40 });
            image.Settings.Compression = CompressionMethod.RLE;
        }),
        ["bmp core"] = () => Write(Photo, MagickFormat.Bmp2),
        ["ico"] = () => Write(Translucent, MagickFormat.Ico),
        ["tga"] = () => Write(Photo, MagickFormat.Tga),
        ["tga rle"] = () => Write(Translucent, MagickFormat.Tga, image => image.Settings.Compression = CompressionMethod.RLE),
        ["ppm 16-bit"] = () => Write(Photo, MagickFormat.Ppm, image => image.Depth = 16),
        ["pbm plain"] = () => Write(Photo, MagickFormat.Pbm, image => image.Settings.Compression = CompressionMethod.NoCompression),
        ["svg"] = () => Encoding.UTF8.GetBytes(Svg),
        ["dds"] = () => Write(Translucent, MagickFormat.Dds),
        ["farbfeld"] = () => Write(Translucent, MagickFormat.Farbfeld),
        ["pam"] = () => Write(Translucent, MagickFormat.Pam),
        ["exr rle"] = () => Exr(CompressionMethod.RLE),
        ["exr zip"] = () => Exr(CompressionMethod.Zip),
        ["exr piz"] = () => Exr(CompressionMethod.Piz),
        ["exr pxr24"] = () => Exr(CompressionMethod.Pxr24),
        ["exr b44"] = () => Exr(CompressionMethod.B44A),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static byte[] Write(Bitmap picture, MagickFormat format, Action<MagickImage> configure = null)
    {
        using var image = picture.ToMagick();
        configure?.Invoke(image);
        return image.ToByteArray(format);
    }

    public static byte[] Exr(CompressionMethod compression) => Write(Photo, MagickFormat.Exr, image =>
    {
        image.ColorSpace = ColorSpace.RGB;
        image.Settings.Compression = compression;
    });

    /// <summary>A red bar that moves a third of the way across a blue ground with each frame.</summary>
    public static Bitmap Frame(int index, int width = 60, int height = 40) =>
        Bitmap.Draw(width, height, (x, _) => x * 3 / width == index ? (255, 0, 0, 255) : (0, 0, 255, 255));

    /// <summary>Three frames, shown for 50, 100 and 150 ms.</summary>
    public static byte[] Animation(MagickFormat format, int plays, int width = 60, int height = 40)
    {
        using var frames = new MagickImageCollection(Enumerable.Range(0, 3).Select(index => Frame(index, width, height).ToMagick()));
        for (var i = 0; i < frames.Count; i++)
        {
            (frames[i].AnimationDelay, frames[i].AnimationIterations) = ((uint)(5 * (i + 1)), (uint)plays);
            frames[i].Settings.SetDefine(MagickFormat.WebP, "lossless", true);
        }

        return frames.ToByteArray(format);
    }

    /// <summary>The same animation. ImageMagick writes APNG only through ffmpeg.</summary>
    public static byte[] Apng(int plays)
    {
        var stills = Enumerable.Range(0, 3).Select(index => PngFile.Read(Write(Frame(index), MagickFormat.Png24))).ToList();
        List<PngChunk> chunks = [stills[0].Chunks[0], PngChunk.Create("acTL", BigEndian(3, plays))];
        for (var i = 0; i < 3; i++)
        {
            var data = stills[i].Chunks.Single(chunk => chunk.Type == "IDAT");
            chunks.Add(PngChunk.Create("fcTL", [.. BigEndian(Math.Max((2 * i) - 1, 0), 60, 40, 0, 0, ((i + 1) << 16) | 20), 0, 0]));
            chunks.Add(i == 0 ? data : PngChunk.Create("fdAT", [.. BigEndian(2 * i), .. data.Data.Span]));
        }

        return PngFile.Write([.. chunks, PngChunk.Create("IEND", [])]);
    }

    /// <summary>A PNG with no ancillary chunks but these.</summary>
    public static byte[] PngWith(byte[] png, params PngChunk[] extra)
    {
        var critical = PngFile.Read(png).Chunks.FindAll(chunk => char.IsUpper(chunk.Type[0]));
        return PngFile.Write([critical[0], .. extra, .. critical[1..]]);
    }

    public static byte[] BigEndian(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];
}
