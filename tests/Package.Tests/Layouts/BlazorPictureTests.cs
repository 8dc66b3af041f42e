using System.Text.Json;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Layouts;

public class BlazorPictureTests(BlazorSite site) : IClassFixture<BlazorSite>
{
    [Theory]
    [InlineData(Browser.Chromium)]
    [InlineData(Browser.Firefox)]
    public async Task A_picture_has_the_box_of_an_img_and_leaving_its_page_fetches_nothing(string browser)
    {
        var report = JsonSerializer.Deserialize<Report>(await site.App.Visit(browser, "/navigate.html"), JsonSerializerOptions.Web);

        Assert.Equal(320, report.PictureBoxes[0].Width);
        Assert.Equal(report.ImgBoxes, report.PictureBoxes, (img, picture) => img.IsNear(picture));
        Assert.True(report.WasEnhanced);
        Assert.Equal(3, report.FetchedToShow.Length);
        Assert.Empty(report.FetchedOnLeaving);
    }

    [Theory]
    [InlineData("/wordless", "rows/full.jpg")]
    [InlineData("/View", "rows/narrow.jpg")]
    public async Task A_missing_alt_is_logged_and_the_page_shows(string page, string image)
    {
        Assert.Contains("<img ", await site.App.GetText(page));

        await Wait.Until(() => site.App.Output.Contains($"'{image}' has no alternative text"));
        Assert.Single(Regex.Matches(site.App.Output, $"'{image}' has no alternative text"));
    }

    [Fact]
    public async Task One_item_serves_the_pictures_beside_a_post()
    {
        var page = await site.App.GetText("/posts/first");

        var sources = Regex.Matches(page, "<img [^>]* src=\"(.*?)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.Matches(@"^/_images/.*lake-96\.\w+\.jpg /posts/first/flow.svg /posts/first/gone.png$", string.Join(' ', sources));
        Assert.Equal((96, 64), Pictures.Size(await site.App.GetBytes(sources[0])));
        Assert.Contains("<svg", await site.App.GetText(sources[1]));
        Assert.Contains("width=\"90\" height=\"30\"", page);
        await Wait.Until(() => site.App.Output.Contains("'/posts/first/gone.png'"));
        Assert.Single(Regex.Matches(site.App.Output, "did not see"));
    }

    private sealed record Box(int X, int Y, int Width, int Height)
    {
        /// <summary>Within a pixel, since a browser may round the natural size that a srcset gives.</summary>
        public bool IsNear(Box other) =>
            new[] { X - other.X, Y - other.Y, Width - other.Width, Height - other.Height }.All(difference => Math.Abs(difference) <= 1);
    }

    private sealed record Report(Box[] ImgBoxes, Box[] PictureBoxes, bool WasEnhanced, string[] FetchedToShow, string[] FetchedOnLeaving);
}
