using System.Diagnostics;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>Ends the worker when MSBuild is killed, and so has no chance to end it.</summary>
internal sealed class OwnerWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource source;
    private readonly ManualResetEventSlim finished = new();
    private readonly Thread? watcher;

    public OwnerWatch(CancellationToken cancellation)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (int.TryParse(Environment.GetEnvironmentVariable(Request.OwnerVariable), out var ownerId))
        {
            // A thread of its own, because encoders can occupy the whole pool.
            watcher = new(() => Watch(ownerId)) { IsBackground = true };
            watcher.Start();
        }
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        finished.Set();
        watcher?.Join();
        finished.Dispose();
        source.Dispose();
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private void Watch(int ownerId)
    {
        while (IsRunning(ownerId))
        {
            if (finished.Wait(Interval))
            {
                return;
            }
        }

        source.Cancel();

        // An encoder in native code does not see the token.
        if (!finished.Wait(Interval))
        {
            Environment.Exit(1);
        }
    }
}
