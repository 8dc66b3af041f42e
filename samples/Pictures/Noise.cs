namespace Pictures;

/// <summary>Value noise, from 0 to 1.</summary>
internal static class Noise
{
    public static float Hash(int x, int y)
    {
        var bits = (uint)x * 0x9E3779B1 + (uint)y * 0x85EBCA77;
        bits = (bits ^ bits >> 15) * 0x2C1B3C6D;
        bits = (bits ^ bits >> 13) * 0x297A2D39;
        return (bits >> 8) / 16777216f;
    }

    public static float At(float x, float y) => WithSlope(x, y).Value;

    public static float Layered(float x, float y, int octaves)
    {
        float sum = 0, weight = 0.5f;
        for (var i = 0; i < octaves; i++, weight /= 2)
        {
            sum += weight * At(x, y);
            (x, y) = Next(x, y);
        }

        return sum + weight;
    }

    /// <summary>Detail fades on steep ground, which looks like erosion.</summary>
    public static float Eroded(float x, float y, int octaves, float roughness = 0.5f)
    {
        float sum = 0, weight = 0.5f, slopeX = 0, slopeY = 0;
        for (var i = 0; i < octaves; i++, weight *= roughness)
        {
            var (value, dx, dy) = WithSlope(x, y);
            (slopeX, slopeY) = (slopeX + dx, slopeY + dy);
            sum += weight * value / (1 + slopeX * slopeX + slopeY * slopeY);
            (x, y) = Next(x, y);
        }

        return sum;
    }

    /// <summary>Sharp crests, with most detail near the top.</summary>
    public static float Ridged(float x, float y, int octaves)
    {
        float sum = 0, weight = 0.5f, above = 1;
        for (var i = 0; i < octaves; i++, weight *= 0.47f)
        {
            var crest = 1 - MathF.Abs(2 * At(x, y) - 1);
            sum += weight * crest * crest * above;
            above = 0.45f + 0.55f * crest;
            (x, y) = Next(x, y);
        }

        return sum;
    }

    public static float Step(float from, float to, float value)
    {
        var t = Math.Clamp((value - from) / (to - from), 0, 1);
        return t * t * (3 - 2 * t);
    }

    // Turning each octave hides the grid.
    private static (float X, float Y) Next(float x, float y) => (1.6f * x - 1.2f * y + 3.1f, 1.2f * x + 1.6f * y + 1.7f);

    private static (float Value, float SlopeX, float SlopeY) WithSlope(float x, float y)
    {
        var (column, row) = ((int)MathF.Floor(x), (int)MathF.Floor(y));
        var (fx, fy) = (x - column, y - row);
        var (u, v) = (fx * fx * (3 - 2 * fx), fy * fy * (3 - 2 * fy));
        var (a, b, c, d) = (Hash(column, row), Hash(column + 1, row), Hash(column, row + 1), Hash(column + 1, row + 1));
        var twist = a - b - c + d;
        return (a + (b - a) * u + (c - a) * v + twist * u * v, 6 * fx * (1 - fx) * (b - a + twist * v), 6 * fy * (1 - fy) * (c - a + twist * u));
    }
}
