using System.Text;
using NetVips;

namespace AssetPipeline.Benchmarks.Harness;

internal static class SmallPictures
{
    private const int IconSide = 96;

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

    /// <summary>A folder of different 96x96 PNGs with transparency: three drawn icons to each round cut-out of a photograph.</summary>
    public static string Icons(Bench bench, int count) => bench.Once($"icons {count}", () =>
    {
        var folder = bench.NewFolder();
        var photos = Directory.GetFiles(Make(bench, count / 4)).Order(StringComparer.Ordinal).ToArray();
        for (var index = 0; index < count; index++)
        {
            using var icon = index % 4 == 3 ? CutOut(photos[index / 4]) : Drawing(new Random(index));
            File.WriteAllBytes(Path.Combine(folder, $"icon-{index}.png"), icon.PngsaveBuffer(keep: Enums.ForeignKeep.None));
        }

        return folder;
    });

    /// <summary>A folder of different opaque 96x96 PNGs, cut from the photographs.</summary>
    public static string Crops(Bench bench, int count) => bench.Once($"crops {count}", () =>
    {
        var folder = bench.NewFolder();
        foreach (var photo in Directory.GetFiles(Make(bench, count)))
        {
            using var whole = Image.NewFromFile(photo);
            using var crop = whole.Crop(100, 70, IconSide, IconSide);
            crop.Pngsave(Path.Combine(folder, Path.ChangeExtension(Path.GetFileName(photo), "png")), keep: Enums.ForeignKeep.None);
        }

        return folder;
    });

    private static Image CutOut(string photo)
    {
        using var square = Image.ThumbnailBuffer(File.ReadAllBytes(photo), IconSide, height: IconSide, crop: Enums.Interesting.Centre);
        using var disc = Svg("""<circle cx="48" cy="48" r="46"/>""");
        using var alpha = disc[3];
        return square.Bandjoin(alpha);
    }

    private static Image Drawing(Random random)
    {
        return Svg($"""
            <rect x="6" y="6" width="84" height="84" rx="{random.Next(8, 42)}" fill="{Color()}"/>
            <circle cx="{random.Next(32, 64)}" cy="{random.Next(32, 64)}" r="{random.Next(10, 22)}" fill="{Color()}"/>
            <path d="M{Point()}L{Point()}Q{Point()} {Point()}" fill="none" stroke="#fff" stroke-width="5" stroke-linecap="round"/>
            """);

        string Color() => $"#{random.Next(1 << 24):x6}";

        string Point() => $"{random.Next(20, 76)} {random.Next(20, 76)}";
    }

    private static Image Svg(string shapes) => Image.SvgloadBuffer(
        Encoding.UTF8.GetBytes($"""<svg xmlns="http://www.w3.org/2000/svg" width="{IconSide}" height="{IconSide}">{shapes}</svg>"""));
}
