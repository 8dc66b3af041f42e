using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Imaging;

internal static class Greyscale
{
    /// <summary>The subject without colour, so that the search does not count the missing colour as damage. An RGB profile is dropped.</summary>
    public static EncodeSubject Of(EncodeSubject subject)
    {
        using var grey = subject.Raster.Pixels.Colourspace(Enums.Interpretation.Bw, sourceSpace: Enums.Interpretation.Srgb);
        using var rgb = grey.Colourspace(Enums.Interpretation.Srgb);
        return new(new Raster(rgb.CopyMemory(), subject.Raster.Animation));
    }

    public static bool Describes(Image pixels)
    {
        using var buffer = new PixelBuffer(pixels);
        for (var y = 0; y < buffer.Height; y++)
        {
            var row = buffer.Row(y);
            for (var x = 0; x < row.Length; x += buffer.Bands)
            {
                if (row[x] != row[x + 1] || row[x] != row[x + 2])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>One band, and any alpha, of an image whose red, green and blue are equal.</summary>
    public static Image OneBand(Image grey)
    {
        using var bands = grey.ExtractBand(2, n: grey.Bands - 2);
        return bands.Copy(interpretation: Enums.Interpretation.Bw);
    }
}
