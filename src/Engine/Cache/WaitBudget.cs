using System.Diagnostics;

namespace AssetPipeline.Engine.Cache;

/// <summary>Bounds the whole wait for a server whose every answer comes just inside the timeout.</summary>
internal sealed class WaitBudget(TimeSpan allowance)
{
    /// <summary>About what it costs to encode an output instead.</summary>
    private static readonly TimeSpan EarnedByAnswer = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch _waited = new();
    private TimeSpan _allowance = allowance;
    private int _waiting;

    public void BeginWait()
    {
        lock (_waited)
        {
            _waiting++;
            _waited.Start();
        }
    }

    /// <summary>False once the allowance is spent. Waits that overlap count once.</summary>
    public bool EndWait()
    {
        lock (_waited)
        {
            if (--_waiting == 0)
            {
                _waited.Stop();
            }

            _allowance += EarnedByAnswer;
            return _waited.Elapsed <= _allowance;
        }
    }
}
