using System.Numerics;
using NetVips;

namespace Pictures;

/// <summary>Draws a scene a column at a time. The rays of one column lie in one upright plane, so they share one walk over the ground.</summary>
internal sealed class Renderer(Scene scene)
{
    private const float Oversampling = 1.5f;
    private const float Far = 40;

    private readonly int _width = (int)(scene.Size.Width * Oversampling);
    private readonly int _height = (int)(scene.Size.Height * Oversampling);

    private float Focal => _width * scene.Zoom;

    public Image Render()
    {
        var pixels = new byte[_width * _height * 3];
        Parallel.For(0, _width, x => DrawColumn(x, pixels));
        using var large = Image.NewFromMemoryCopy(pixels, _width, _height, 3, Enums.BandFormat.Uchar);
        using var srgb = large.Copy(interpretation: Enums.Interpretation.Srgb);
        return srgb.Resize(1 / Oversampling);
    }

    private void DrawColumn(int x, byte[] pixels)
    {
        var across = (x - _width / 2f) / Focal;
        var profile = new List<Vector2>();
        for (var z = 0.08f; z < Far; z *= 1.0025f)
        {
            profile.Add(new(z, scene.Terrain(across * z, z, 9)));
        }

        // Still water shows what an eye as far below the surface would see.
        var direct = new Skyline(profile, scene.EyeHeight);
        var mirrored = new Skyline(profile.Where(point => point.Y > 0), -scene.EyeHeight);
        for (var y = 0; y < _height; y++)
        {
            var ray = new Vector3(across, (scene.Horizon * _height - y) / Focal, 1);
            var toWater = ray.Y < 0 ? scene.EyeHeight / -ray.Y : float.PositiveInfinity;
            var color = toWater < direct.Distance(ray.Y) ? Water(ray, toWater, mirrored) : Seen(ray, direct);
            var vignette = 1 - 0.45f * new Vector2((float)x / _width - 0.5f, (float)y / _height - 0.5f).LengthSquared();
            for (var channel = 0; channel < 3; channel++)
            {
                pixels[(y * _width + x) * 3 + channel] = Develop(color[channel] * vignette, Noise.Hash(x, y));
            }
        }
    }

    private Vector3 Seen(Vector3 ray, Skyline skyline)
    {
        var distance = skyline.Distance(ray.Y);
        if (distance > Far)
        {
            return scene.Sky.Color(Vector3.Normalize(ray));
        }

        var point = new Vector3(0, skyline.EyeHeight, 0) + ray * distance;
        return ThroughAir(Ground(point, distance), ray, distance, point);
    }

    private Vector3 Water(Vector3 ray, float distance, Skyline mirrored)
    {
        var ripple = Noise.Layered(ray.X * distance * 45, distance * 170, 3) - 0.5f;
        var breeze = 0.25f + Noise.Step(0.45f, 0.7f, Noise.Layered(ray.X * distance * 1.2f, distance * 5, 3));
        var reflection = Seen(ray with { Y = -ray.Y * (1 + 0.22f * ripple * breeze) }, mirrored);
        var color = Vector3.Lerp(scene.Water * scene.Sky.Zenith.Length() * 2, reflection, 0.1f + 0.8f * MathF.Pow(1 + ray.Y, 4));
        return ThroughAir(color, ray, distance / 3, new(ray.X * distance, 0, distance));
    }

    private Vector3 Ground(Vector3 point, float distance)
    {
        var (sky, step) = (scene.Sky, distance / Focal);
        var height = scene.Terrain(point.X, point.Z, 12);
        var normal = Vector3.Normalize(
            new(height - scene.Terrain(point.X + step, point.Z, 12), step, height - scene.Terrain(point.X, point.Z + step, 12)));
        var facing = Vector3.Dot(normal, sky.Sun);
        var light = (sky.Zenith * 0.9f + sky.Horizon * 0.22f) * (0.25f + 0.75f * normal.Y * normal.Y)
            + (facing > 0 ? sky.Sunlight * facing * Sunshine(point) : default);
        return scene.Surface(point, normal) * light;
    }

    private float Sunshine(Vector3 point)
    {
        point.Y = scene.Terrain(point.X, point.Z, 5) + 0.002f;
        var clear = 1f;
        for (var distance = 0.02f; distance < 8 && clear > 0; distance *= 1.3f)
        {
            var probe = point + scene.Sky.Sun * distance;
            clear = MathF.Min(clear, 0.5f + 14 * (probe.Y - scene.Terrain(probe.X, probe.Z, 5)) / distance);
        }

        return Noise.Step(0, 1, clear);
    }

    private Vector3 ThroughAir(Vector3 color, Vector3 ray, float distance, Vector3 point)
    {
        var drift = 0.4f + 1.2f * Noise.Layered(point.X * 0.9f, point.Z * 0.9f + point.Y * 5, 3);
        var mist = scene.Mist.Density * drift * MathF.Exp(-MathF.Max(0, point.Y) / scene.Mist.Depth);
        var air = scene.Sky.Air(Vector3.Normalize(ray));
        var blue = Vector3.Lerp(scene.Sky.Zenith, air, 0.35f + 0.65f * Noise.Step(0, Far * 0.7f, distance));
        var clear = MathF.Exp(-distance * scene.Haze) * Noise.Step(Far, Far * 0.6f, distance);
        return Vector3.Lerp(air, Vector3.Lerp(blue, color, clear), MathF.Exp(-distance * mist));
    }

    /// <summary>A film-like curve, then gamma, then dither against banding.</summary>
    private static byte Develop(float light, float dither)
    {
        var toned = light * (2.2f * light + 0.25f) / (light * (2.15f * light + 0.95f) + 0.22f);
        return (byte)Math.Clamp(MathF.Pow(MathF.Max(0, toned), 1 / 2.2f) * 255 + dither, 0, 255);
    }
}
