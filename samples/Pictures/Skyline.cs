using System.Numerics;

namespace Pictures;

/// <summary>The ground that one eye can see along one bearing.</summary>
internal sealed class Skyline
{
    private readonly List<float> _slopes = [];
    private readonly List<(Vector2 Before, Vector2 Point)> _segments = [];

    /// <param name="profile">Distance and height, from near to far.</param>
    /// <param name="eyeHeight">Above the water.</param>
    public Skyline(IEnumerable<Vector2> profile, float eyeHeight)
    {
        EyeHeight = eyeHeight;
        Vector2? before = null;
        foreach (var point in profile)
        {
            if (_slopes.Count == 0 || SlopeTo(point) > _slopes[^1])
            {
                _slopes.Add(SlopeTo(point));
                _segments.Add((before ?? point, point));
            }

            before = point;
        }
    }

    public float EyeHeight { get; }

    /// <summary>How far a ray goes before it meets the ground; infinity for the sky.</summary>
    public float Distance(float slope)
    {
        var found = _slopes.BinarySearch(slope);
        var index = found < 0 ? ~found : found;
        if (index == _slopes.Count)
        {
            return float.PositiveInfinity;
        }

        var (before, point) = _segments[index];
        return index == 0 ? point.X : float.Lerp(before.X, point.X, (slope - SlopeTo(before)) / (SlopeTo(point) - SlopeTo(before)));
    }

    private float SlopeTo(Vector2 point) => (point.Y - EyeHeight) / point.X;
}
