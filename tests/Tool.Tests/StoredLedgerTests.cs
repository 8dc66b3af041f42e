namespace AssetPipeline.Tool.Tests;

public class StoredLedgerTests
{
    [Fact]
    public void A_ledger_of_version_1_still_tells_our_files_from_the_users()
    {
        using var shell = new Shell();
        foreach (var name in new[] { "source.jpg", "source.webp", ".assetpipeline" })
        {
            shell.Folder.Write(name, File.ReadAllBytes(Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Stored", name)));
        }

        var file = Assert.Single(shell.Json("convert . --quality 10")["files"].AsArray());
        Assert.Equal("converted", (string)file["status"]);
        Assert.Equal(["source.jpg", "source.webp"], shell.Files);
    }
}
