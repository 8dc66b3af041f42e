using System.Numerics;

namespace Pictures;

/// <summary>The ground's height in kilometres. Water fills all below 0. Fewer octaves give a smoother, quicker answer.</summary>
internal delegate float Terrain(float x, float z, int octaves);

/// <summary>The ground's colour in linear light.</summary>
internal delegate Vector3 Surface(Vector3 point, Vector3 normal);

/// <summary>A landscape, seen along the z axis.</summary>
internal sealed record Scene(string Path, Terrain Terrain, Surface Surface, Sky Sky)
{
    public (int Width, int Height) Size { get; init; } = (1800, 1200);

    public float EyeHeight { get; init; } = 0.05f;

    /// <summary>How far down the frame the horizon lies.</summary>
    public float Horizon { get; init; } = 0.6f;

    /// <summary>The focal length, in frame widths.</summary>
    public float Zoom { get; init; } = 0.9f;

    public float Haze { get; init; } = 0.02f;

    /// <summary>The density of the fog that lies in the valleys, and its depth.</summary>
    public (float Density, float Depth) Mist { get; init; } = (0.05f, 0.1f);

    public Vector3 Water { get; init; } = new(0.004f, 0.03f, 0.04f);

    public Shot? Shot { get; init; }
}
