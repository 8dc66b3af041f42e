using AssetPipeline.Protocol;

namespace AssetPipeline.Package.Tests.Worker;

public class LineTests
{
    [Fact]
    public void Any_text_survives_as_one_line()
    {
        string[] fields = ["verb", "", "a\tb", "c\r\nd", "%09", "%250A", "100%", @"C:\new\table", "🙂", ""];

        var line = Line.Join(fields);

        Assert.DoesNotMatch("[\r\n]", line);
        Assert.Equal(fields, Line.Split(line));
    }
}
