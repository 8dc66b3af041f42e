using System.Numerics;
using static Pictures.Noise;

namespace Pictures;

internal static class Scenes
{
    /// <summary>From the folder of the other images.</summary>
    private const string Posts = "../../Posts";

    private static readonly Sky Dawn = new(new(0.05f, 0.11f, 0.27f), new(0.85f, 0.45f, 0.3f), new(3.4f, 1.5f, 0.6f), new(1, 0.2f, 0.12f));
    private static readonly Sky Noon = new(new(0.05f, 0.17f, 0.48f), new(0.5f, 0.65f, 0.8f), new(2.4f, 2.2f, 1.9f), new(-1, 0.6f, -0.15f));
    private static readonly Sky Desert = new(new(0.07f, 0.16f, 0.33f), new(0.9f, 0.6f, 0.4f), new(3.6f, 2.1f, 1.1f), new(-1, 0.24f, 0.3f));
    private static readonly Sky Sunrise = new(new(0.02f, 0.11f, 0.26f), new(0.42f, 0.52f, 0.6f), new(4.2f, 2.1f, 0.7f), new(0.17f, 0.075f, 1));
    private static readonly Sky Dusk = new(new(0.05f, 0.05f, 0.19f), new(0.75f, 0.22f, 0.2f), new(3, 0.9f, 0.3f), new(-0.14f, 0.06f, 1));
    private static readonly Sky Night =
        new(new(0.004f, 0.01f, 0.035f), new(0.015f, 0.055f, 0.09f), new(0.13f, 0.2f, 0.33f), new(0.8f, 0.55f, -0.4f))
        { IsNight = true };

    private static readonly Scene Hero = new("hero.jpg", Valley(seed: 11, width: 0.9f), Alpine(snowLine: 0.75f), Dawn)
    {
        Size = (2400, 1350),
        Zoom = 0.66f,
        Horizon = 0.62f,
        Shot = new("2024:09:14 06:52:10", 28, 8, 125, 100, 46, 8),
    };

    public static IReadOnlyList<Scene> All { get; } =
    [
        Hero,
        Hero with { Path = "hero-night.jpg", Sky = Night, Shot = null },
        new("gallery/dunes.jpg", Dunes, Sand, new(Desert.Zenith, Desert.Horizon, Desert.Sunlight * 1.2f, new(-1, 0.16f, 0.3f)))
        {
            EyeHeight = 0.42f, Horizon = 0.33f, Haze = 0.035f, Mist = (0.02f, 0.3f), Shot = new("2024:03:02 17:41:55", 50, 11, 250, 100, 24, 12),
        },
        new("gallery/fjord.jpg", Valley(seed: 47, width: 1.15f), Alpine(snowLine: 1.05f), Noon)
        {
            EyeHeight = 0.1f, Horizon = 0.58f, Mist = (0.01f, 0.1f), Water = new(0.004f, 0.07f, 0.08f),
            Shot = new("2024:07:21 11:05:31", 24, 8, 500, 100, 62, 7),
        },
        new("gallery/ridges.jpg", Hills, Forest, Sunrise with { Clouds = 0.38f })
        {
            EyeHeight = 1.2f, Horizon = 0.36f, Zoom = 1.3f, Haze = 0.075f, Mist = (0.9f, 0.075f),
            Shot = new("2024:10:05 07:18:02", 70, 8, 320, 200, 48, 13),
        },
        new("gallery/mesas.jpg", Mesas, Sandstone, Desert with { Clouds = 0.5f })
        {
            EyeHeight = 0.3f, Horizon = 0.5f, Mist = (0.015f, 0.1f), Shot = new("2024:04:18 18:02:47", 35, 9, 200, 100, 29, 35),
        },
        new("gallery/islands.jpg", Islands, Forest, Dusk with { Clouds = 0.55f })
        {
            Haze = 0.05f, Shot = new("2024:06:09 21:36:20", 35, 5, 60, 400, 43, 16),
        },
        new("gallery/summits.jpg", Summits, Alpine(snowLine: 0.45f), Dawn with { Clouds = 0.52f })
        {
            EyeHeight = 1.5f, Horizon = 0.52f, Mist = (0.5f, 0.2f), Shot = new("2024:02:11 07:47:13", 85, 11, 1000, 100, 45, 7),
        },
        new($"{Posts}/blue-hour/cover.jpg", Valley(seed: 23, width: 1), Alpine(snowLine: 0.7f), Dusk with { Clouds = 0.45f })
        {
            Size = (1440, 900), Zoom = 0.75f,
        },
        new($"{Posts}/reading-sand/cover.jpg", (x, z, octaves) => Dunes(x + 3, z + 2, octaves), Sand, Sunrise with { Clouds = 0.4f })
        {
            Size = (1440, 900), EyeHeight = 0.5f, Horizon = 0.42f, Haze = 0.03f, Mist = (0.02f, 0.3f),
        },
    ];

    private static Terrain Valley(float seed, float width) => (x, z, octaves) =>
    {
        var fromLake = MathF.Abs(x - 0.5f * MathF.Sin(z * 0.55f)) * 0.8f + MathF.Max(0, z - 4.5f) * 0.55f;
        var relief = 0.9f * Eroded(x * 0.5f + seed, z * 0.5f, octaves) + 1.25f * Ridged(x * 0.33f + seed, z * 0.33f, octaves);
        return relief * (0.06f + Step(width - 0.7f, width + 2.2f, fromLake)) * (0.75f + Step(4, 10, z)) - 0.11f;
    };

    private static float Summits(float x, float z, int octaves) =>
        0.05f + 1.7f * Ridged(x * 0.3f + 5, z * 0.3f, octaves) * (0.45f + Step(2, 11, z)) + 0.5f * Eroded(x * 0.7f, z * 0.7f, octaves);

    private static float Hills(float x, float z, int octaves) =>
        -0.1f + 1.45f * Layered(x * 0.35f + 3, z * 0.6f, Math.Min(octaves, 6)) * Step(-6, 8, z) + 0.008f * At(x * 130, z * 130);

    private static float Islands(float x, float z, int octaves) =>
        1.5f * Eroded(x * 0.6f + 21, z * 0.6f, octaves) * Step(1.2f, 4, z) * Step(-1, 1.6f, MathF.Abs(x + 0.14f * z)) - 0.52f;

    private static float Dunes(float x, float z, int octaves)
    {
        var phase = x * 1.7f + z * 0.55f + 2.2f * At(x * 0.7f, z * 0.9f) + 0.45f * At(x * 2, z * 2.6f);
        var along = phase - MathF.Floor(phase);
        var (windward, lee) = (along / 0.62f, (1 - along) / 0.38f);
        var crest = MathF.Min(windward, lee) - 0.03f * MathF.Pow(MathF.Max(0, 1 - MathF.Abs(windward - lee) / 0.12f), 2);
        var ripples = octaves > 9 ? 0.00011f * MathF.Sin(x * 700 + z * 260 + 14 * At(x * 25, z * 25)) * Step(2.2f, 0.6f, z) : 0;
        return 0.01f + MathF.Pow(crest, 1.5f) * (0.03f + 0.11f * At(x * 0.9f + 9, z * 0.9f)) + 0.14f * At(x * 0.4f, z * 0.4f) + ripples;
    }

    private static float Mesas(float x, float z, int octaves)
    {
        var rock = Layered(x * 0.8f + 14, z * 0.8f + 2, octaves) * Step(-3, 3.2f, z);
        return 0.01f + 0.04f * rock + 0.24f * Step(0.42f, 0.7f, rock) + 0.07f * Step(0.57f, 0.585f, rock) + 0.26f * Step(0.64f, 0.675f, rock);
    }

    private static Surface Alpine(float snowLine) => (point, normal) =>
    {
        var patch = Layered(point.X * 7, point.Z * 7, 6);
        var rock = Vector3.Lerp(new(0.07f, 0.065f, 0.065f), new(0.25f, 0.21f, 0.18f), patch);
        var green = Step(0.5f, 0.7f, normal.Y) * Step(snowLine * 0.75f, snowLine * 0.35f, point.Y + 0.5f * (patch - 0.5f));
        var snow = Step(-0.05f, 0.1f, point.Y - snowLine + 0.7f * (patch - 0.5f)) * Step(0.48f, 0.64f, normal.Y);
        return Vector3.Lerp(Vector3.Lerp(rock, Forest(point, normal), green), new(0.85f, 0.87f, 0.92f), snow);
    };

    private static Vector3 Forest(Vector3 point, Vector3 normal) =>
        Vector3.Lerp(new(0.018f, 0.05f, 0.022f), new(0.1f, 0.14f, 0.03f), Step(0.4f, 0.7f, Layered(point.X * 5, point.Z * 5, 6)))
        * (0.5f + At(point.X * 220, point.Z * 220));

    private static Vector3 Sand(Vector3 point, Vector3 normal) =>
        new Vector3(0.5f, 0.25f, 0.11f) * (0.85f + 0.3f * Layered(point.X * 6, point.Z * 6, 7));

    private static Vector3 Sandstone(Vector3 point, Vector3 normal)
    {
        var strata = Vector3.Lerp(new(0.22f, 0.06f, 0.03f), new(0.55f, 0.27f, 0.14f), Layered(point.Y * 45, point.X * 0.6f, 4));
        var scrub = Step(0.62f, 0.75f, At(point.X * 150, point.Z * 150) * (0.5f + 0.7f * At(point.X * 6, point.Z * 6)))
            * Step(0.9f, 0.97f, normal.Y);
        return Vector3.Lerp(Vector3.Lerp(strata, Sand(point, normal), Step(0.85f, 0.99f, normal.Y)), new(0.06f, 0.07f, 0.03f), scrub);
    }
}
