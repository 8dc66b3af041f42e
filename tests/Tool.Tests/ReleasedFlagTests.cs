using System.Text.RegularExpressions;

namespace AssetPipeline.Tool.Tests;

public class ReleasedFlagTests
{
    [Fact]
    public void Every_released_command_still_has_its_flags()
    {
        using var shell = new Shell();
        var released = File.ReadLines(Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Consumer", "flags-0.3.0.txt"))
            .Select(line => line.Split(": ")).ToLookup(parts => parts[0], parts => parts[1].Split(' '));

        Assert.NotEmpty(released);
        Assert.All(released, command =>
        {
            var help = shell.Run($"{command.Key} --help").AssertSuccess().Output;
            var listed = Regex.Matches(help, @"(?<=^  |, )--?[\w-]+", RegexOptions.Multiline).Select(flag => flag.Value);
            Assert.Empty(command.SelectMany(flags => flags).Except(listed));
        });
    }
}
