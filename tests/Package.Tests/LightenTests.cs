using System.Text.Json;
using NetVips;

namespace AssetPipeline.Package.Tests;

/// <summary>One line in the project file, judged by what real browsers then fetch and show, against the untouched sources.</summary>
public class LightenTests(LightenTests.Site site) : IClassFixture<LightenTests.Site>
{
    private const string Page = """
        <!DOCTYPE html><body><script type="module">
        const measure = async url => {
          const img = document.body.appendChild(Object.assign(new Image(), { src: url }));
          await img.decode();
          const css = document.body.appendChild(document.createElement('div'));
          css.style.cssText = `content: url(${url}); position: absolute`;
          while (!css.offsetHeight) await new Promise(done => setTimeout(done, 20));
          const canvas = new OffscreenCanvas(40, 40).getContext('2d');
          canvas.drawImage(img, 0, 0, 40, 40);
          return {
            sizes: [img.naturalWidth, img.naturalHeight, img.offsetWidth, img.offsetHeight, css.offsetWidth, css.offsetHeight],
            corners: [[8, 8], [31, 8], [8, 31], [31, 31]].flatMap(([x, y]) => [...canvas.getImageData(x, y, 1, 1).data]),
            bytes: performance.getEntriesByName(img.src)[0].encodedBodySize,
          };
        };
        const report = {};
        for (const url of location.search.slice(1).split('&')) report[url] = await measure(url).catch(() => null);
        fetch('/report', { method: 'POST', body: JSON.stringify(report) });
        </script>
        """;

    [Theory]
    [InlineData(Browser.Chromium)]
    [InlineData(Browser.Firefox)]
    public async Task Every_image_is_lighter_and_looks_and_measures_as_its_source_does(string browser)
    {
        var urls = site.Names.SelectMany(name => new[] { $"light/{name}", $"sources/{name}" });

        var report = JsonSerializer.Deserialize<Dictionary<string, Shown>>(
            await site.App.Visit(browser, $"/page.html?{string.Join('&', urls)}"), JsonSerializerOptions.Web);

        Assert.All(site.Names, name =>
        {
            var (source, light) = (report[$"sources/{name}"], report[$"light/{name}"]);
            Assert.Equal(source.Sizes, light.Sizes);
            Assert.All(source.Corners.Zip(light.Corners), pair => Assert.InRange(pair.Second, pair.First - 16, pair.First + 16));
            Assert.InRange(light.Bytes, 1, source.Bytes * (name == "stated.jpg" ? 1 : 0.5));
        });
        Assert.Equal([267, 401], report["light/turned6.jpg"].Sizes[..2]);
        Assert.Equal([300, 200], report["light/stated.jpg"].Sizes[..2]);
    }

    [Fact]
    public void The_publish_folder_holds_the_light_files_for_a_static_host()
    {
        (int, int) Stored(string name)
        {
            using var image = Image.NewFromBuffer(File.ReadAllBytes(Path.Combine(site.Project.Published, "wwwroot", "light", name)));
            return (image.Width, image.Height);
        }

        Assert.Equal((2560, 853), Stored("camera.jpg"));
        Assert.Equal((133, 200), Stored("turned6.jpg"));
        Assert.Equal((401, 267), Stored("photo.png"));
        Assert.Equal((401, 267), Stored("photo.png.avif"));
    }

    private sealed record Shown(int[] Sizes, int[] Corners, long Bytes);

    public sealed class Site : IAsyncLifetime
    {
        private readonly Workspace _workspace = new();

        internal List<string> Names { get; } = [];

        internal Project Project { get; private set; }

        internal RunningApp App { get; private set; }

        public async ValueTask InitializeAsync()
        {
            Project = _workspace.Add("Site").AddProperties("<AssetPipelineLighten>true</AssetPipelineLighten>")
                .AddItems("""
                    <ImageAsset Remove="wwwroot/sources/**" />
                    <ImageAsset Update="wwwroot/light/**" Widths="40" />
                    <ImageAsset Update="wwwroot/light/turned*;wwwroot/light/stated.jpg" LightMaxSize="200" />
                    """)
                .Write("Program.cs", $"var app = WebApplication.Create(args); app.UseStaticFiles();\n{Browser.ReportEndpoint}\napp.Run();")
                .Write("wwwroot/page.html", Page);
            foreach (var orientation in Enumerable.Range(1, 8))
            {
                Add($"turned{orientation}.jpg", Photo(401, 267, ".jpg[Q=96]", orientation));
            }

            Add("camera.jpg", Photo(3001, 1000, ".jpg[Q=96]"));
            Add("photo.png", Photo(401, 267, ".png"));
            Add("stated.jpg", WithDoubleDensity(Photo(600, 400, ".jpg[Q=96,keep=none]")));
            Project.Publish();
            App = await Project.StartPublished();
        }

        public ValueTask DisposeAsync()
        {
            App?.Dispose();
            _workspace.Dispose();
            return ValueTask.CompletedTask;
        }

        private static byte[] Photo(int width, int height, string suffix, int orientation = 1)
        {
            using var noisy = Image.NewFromBuffer(Pictures.Jpeg(seed: 2, width, height));
            using var turned = noisy.Gaussblur(1).Mutate(image => image.Set(GValue.GIntType, "orientation", orientation));
            return turned.WriteToBuffer(suffix);
        }

        /// <summary>EXIF that has a 600x400 picture shown at 300x200: 144 dots an inch, and that size.</summary>
        private static byte[] WithDoubleDensity(byte[] jpeg)
        {
            var exif = Convert.FromHexString(
                "457869660000" + "4D4D002A00000008" + "0004" + "011A0005000000010000005C" + "011B00050000000100000064"
                + "012800030000000100020000" + "87690004000000010000003E" + "00000000"
                + "0002" + "A002000300000001012C0000" + "A00300030000000100C80000" + "00000000" + "0000009000000001" + "0000009000000001");
            return [0xFF, 0xD8, 0xFF, 0xE1, 0, (byte)(exif.Length + 2), .. exif, .. jpeg.AsSpan(2)];
        }

        private void Add(string name, byte[] file)
        {
            Names.Add(name);
            Project.Write($"wwwroot/light/{name}", file).Write($"wwwroot/sources/{name}", file);
        }
    }
}
