using System.Numerics;
using static Pictures.Noise;

namespace Pictures;

/// <summary>The light of one time of day. Colours are linear.</summary>
internal sealed record Sky(Vector3 Zenith, Vector3 Horizon, Vector3 Sunlight, Vector3 SunPosition)
{
    public Vector3 Sun { get; } = Vector3.Normalize(SunPosition);

    public float Clouds { get; init; } = 0.45f;

    public bool IsNight { get; init; }

    /// <summary>The clear air in one direction, which is also the colour of distance.</summary>
    public Vector3 Air(Vector3 ray)
    {
        var nearSun = MathF.Max(0, Vector3.Dot(ray, Sun));
        var low = MathF.Exp(-MathF.Max(0, ray.Y) * 5.5f);
        return Vector3.Lerp(Zenith, Horizon, low) + Sunlight * (0.07f * MathF.Pow(nearSun, 8) * low + 0.1f * MathF.Pow(nearSun, 120));
    }

    public Vector3 Color(Vector3 ray)
    {
        var nearSun = MathF.Max(0, Vector3.Dot(ray, Sun));
        var color = Air(ray) + Sunlight * (0.5f * MathF.Pow(nearSun, 2500) + 5 * Step(0.99988f, 0.99992f, nearSun));
        if (IsNight)
        {
            return color + Stars(ray) + Aurora(ray);
        }

        var (x, z) = (1.1f * ray.X / (ray.Y + 0.09f) + Sun.X * 40, 1.5f * ray.Z / (ray.Y + 0.09f));
        var density = Layered(x + 0.6f * At(x * 1.3f, z * 1.3f), z, 8);
        var lit = Math.Clamp(0.5f + 4 * (density - Layered(x + 0.6f * At(x * 1.3f, z * 1.3f) + 0.12f * Sun.X, z + 0.15f, 4)), 0, 1);
        var cloud = Zenith * 0.5f + Horizon * 0.3f + Sunlight * lit * (0.2f + 0.25f * MathF.Pow(nearSun, 6));
        return Vector3.Lerp(color, cloud, 0.85f * Step(1 - Clouds, 1.28f - Clouds, density) * Step(0.01f, 0.14f, ray.Y));
    }

    private static Vector3 Stars(Vector3 ray)
    {
        var (x, y) = (ray.X / ray.Z * 130, ray.Y / ray.Z * 130);
        var (column, row) = ((int)MathF.Floor(x), (int)MathF.Floor(y));
        var offset = new Vector2(x - column - 0.2f - 0.6f * Hash(column, row + 999), y - row - 0.2f - 0.6f * Hash(column + 999, row));
        return new Vector3(0.8f, 0.9f, 1) * 2 * MathF.Pow(Hash(column, row), 24) * MathF.Exp(-offset.LengthSquared() * 220);
    }

    private static Vector3 Aurora(Vector3 ray)
    {
        var glow = Vector3.Zero;
        var across = ray.X / ray.Z;
        for (var curtain = 0; curtain < 3; curtain++)
        {
            var above = ray.Y - (0.02f + 0.055f * curtain + 0.22f * Layered(across * 2.2f + 7 * curtain, curtain * 5, 2) + 0.1f * across);
            var rays = 0.35f + Layered((across + ray.Y * 0.25f) * 38, curtain * 9, 3) * At(across * 5, curtain * 3);
            var color = Vector3.Lerp(new(0.03f, 0.42f, 0.17f), new(0.3f, 0.05f, 0.5f), Step(0.01f, 0.16f, above));
            glow += color * rays * Step(-0.02f, 0.012f, above) * MathF.Exp(-MathF.Max(0, above) * 19) * At(across * 2 + 4, curtain * 7) * 1.3f;
        }

        return glow;
    }
}
