using AssetPipeline.Engine.Codecs.Heif;
using NetVips;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>Decodes a file to the 8-bit colours that a browser shows.</summary>
internal static class Pixels
{
    public static Image Read(string file) => Decode(File.ReadAllBytes(file));

    public static Image Decode(byte[] file)
    {
        using var image = AvifReader.Recognizes(file, "") ? AvifSamples.Load(file) : Image.NewFromBuffer(file);
        return image.Colourspace(Enums.Interpretation.Srgb);
    }
}
