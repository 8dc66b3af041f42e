using NetVips;

namespace AssetPipeline.Benchmarks.Harness;

internal static class SmallPictures
{
    /// <summary>A folder of different 320x240 JPEGs, cut from the photographs.</summary>
    public static string Make(Bench bench, int count) => bench.Once($"small {count}", () =>
    {
        var folder = bench.NewFolder();
        var photos = Directory.GetFiles(bench.Photos).Order(StringComparer.Ordinal).ToArray();
        for (var photo = 0; photo < photos.Length; photo++)
        {
            using var thumbnail = Image.ThumbnailBuffer(File.ReadAllBytes(photos[photo]), 960, height: 720, crop: Enums.Interesting.Centre);
            using var pixels = thumbnail.CopyMemory();
            for (var index = photo; index < count; index += photos.Length)
            {
                using var piece = pixels.Crop(index * 37 % 641, index * 53 % 479, 320, 240);
                File.WriteAllBytes(Path.Combine(folder, $"picture-{index}.jpg"), piece.JpegsaveBuffer(q: 90, keep: Enums.ForeignKeep.None));
            }
        }

        return folder;
    });
}
