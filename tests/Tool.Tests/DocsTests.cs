namespace AssetPipeline.Tool.Tests;

public class DocsTests
{
    [Fact]
    public void The_examples_of_the_command_line_page_run_in_order()
    {
        using var shell = new Shell().Add("photos/beach.jpg", width: 200);
        var lines = DocExamples.Blocks("docs/command-line.md", "sh").SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries)).ToList();

        Assert.NotEmpty(lines);
        Assert.All(lines, line => shell.Run(line["assetpipeline ".Length..].Replace("\"", "")).AssertSuccess());
        Assert.Contains("web/beach-200.avif", shell.Files);
    }
}
