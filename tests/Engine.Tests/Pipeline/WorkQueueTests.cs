using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Scheduling;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class WorkQueueTests
{
    [Fact]
    public async Task The_oldest_image_goes_first_and_its_longest_step()
    {
        using var queue = new WorkQueue(1, TimeSpan.FromMinutes(1), CancellationToken.None);
        using var gate = new ManualResetEventSlim();
        var (older, newer, order) = (new ImageWork(queue, 1), new ImageWork(queue, 2), "");
        Task[] steps = [older.Run(() => gate.Wait(60_000)), newer.Run(9, () => order += "c"), older.Run(1, () => order += "b"), older.Run(5, () => order += "a")];
        gate.Set();
        await Task.WhenAll(steps);
        Assert.Equal("abc", order);
    }

    [Fact]
    public async Task A_hung_step_costs_its_image_and_not_the_thread()
    {
        using var queue = new WorkQueue(1, TimeSpan.FromMilliseconds(500), CancellationToken.None);
        using var never = new ManualResetEventSlim();
        var (hung, other) = (new ImageWork(queue, 1), new ImageWork(queue, 2));
        var (stuck, next, fine) = (hung.Run(() => never.Wait(60_000)), hung.Run(0, () => 1), other.Run(() => 2));

        Assert.Equal("AP6011", (await Assert.ThrowsAsync<DiagnosticException>(() => stuck)).Diagnostic.Code);
        await Assert.ThrowsAsync<DiagnosticException>(() => next);
        Assert.Equal(2, await fine);
        never.Set();
    }
}
