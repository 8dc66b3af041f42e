using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tests.Core;

public class FileTests
{
    /// <summary>A folder in the file's place stands for a scanner, since only Windows minds an open file.</summary>
    [Fact]
    public async Task A_rename_that_is_refused_for_a_moment_is_tried_again()
    {
        using var folder = new TempFolder();
        var obstacle = Directory.CreateDirectory(folder["a.png"]);
        var writing = Task.Factory.StartNew(() => AtomicFile.Write(folder["a.png"], [1, 2]), TaskCreationOptions.LongRunning);
        SpinWait.SpinUntil(() => writing.IsCompleted || Directory.GetFiles(folder.Root).Length > 0);
        Thread.Sleep(100);
        obstacle.Delete();
        await writing;

        Assert.Equal([1, 2], File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_rename_that_is_refused_for_good_fails_and_leaves_nothing()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["a.png"]);

        Assert.True(AtomicFile.IsFileError(Record.Exception(() => AtomicFile.Write(folder["a.png"], [1, 2]))));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Only_an_old_scratch_folder_without_an_owner_is_removed()
    {
        using var folder = new TempFolder();
        string Name(int number) => $"fonts-{number:x32}";
        using var owned = new ScratchFolder(folder[Name(1)]);
        folder.Write($"{Name(2)}/in-use", []);
        folder.Write($"{Name(3)}/without-a-lock.ttf", []);
        folder.Write("fonts-of-the-user/a.ttf", []);
        Array.ForEach(Directory.GetDirectories(folder.Root), path => Directory.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-1)));
        folder.Write($"{Name(4)}/new.ttf", []);

        ScratchFolder.RemoveAbandoned(folder.Root, "fonts-");

        Assert.Equal([Name(1), Name(4), "fonts-of-the-user"], Directory.GetDirectories(folder.Root).Select(Path.GetFileName).Order());
    }
}
