namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>Jon Sneyers's perceptual score, version 2.1: 50 is medium quality, 70 high, 90 visually lossless and 100 identical.</summary>
internal static class Ssimulacra2
{
    /// <summary>The rasters have the same size. An animation is scored as one picture of its stacked frames.</summary>
    public static double Score(Raster reference, Raster distorted)
    {
        using var prepared = new MetricReference(reference.Pixels, reference.HasAlpha || distorted.HasAlpha);
        return prepared.Score(distorted.Pixels);
    }
}
