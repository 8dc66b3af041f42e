using System.Globalization;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class IncrementalTests
{
    private const string Small = "Widths=24;48|Formats=webp;jpg";

    [Fact]
    public void Only_what_changed_is_opened_and_encoded()
    {
        using var site = new Site().Add("a.png", Photo(1), Small).Add("b.png", Photo(2), Small);
        (int Opened, int Encoded) Work() => site.Succeed().Encoded is var encoded ? (site.Opened, encoded) : default;

        Assert.Equal((2, 8), Work());
        Assert.Equal((0, 0), Work());
        site.Add("a.png", Photo(3), Small);
        Assert.Equal((1, 4), Work());
        site.Images["b.png"] += "|Widths=24;48;60";
        Assert.Equal((1, 2), Work());
        site.Images["b.png"] += "|Quality=jpeg=40";
        Assert.Equal((1, 3), Work());
        site.Images["b.png"] += "|WebPEffort=0|Alt=Words";
        Assert.Equal((1, 3), Work());
        site.Images.Remove("a.png");
        site.Add("moved/c.png", Photo(3), Small);
        Assert.Equal((1, 0), Work());
        Directory.Delete(site.Folder["obj"], recursive: true);
        Assert.Equal((2, 0), Work());
    }

    [Theory]
    [InlineData("WatermarkImage=second.png")]
    [InlineData("Operations=overlay(second.png)")]
    public void A_second_file_counts_by_its_content(string settings)
    {
        using var site = new Site().Add("a.png", Photo(1), $"{Small}|Original=Drop|{settings}");
        site.Write("second.png", Photo(2));
        var first = site.Succeed().Variants;
        site.Write("second.png", Photo(2));
        Assert.Equal(0, site.Succeed().Encoded);
        site.Write("second.png", Grid.Of(64, 48, 255, 0, 0).Save());
        Assert.Empty(site.Succeed().Variants.Intersect(first));
    }

    [Fact]
    public void An_output_does_not_depend_on_its_siblings()
    {
        var wide = new Grid(4000, 80, (x, y) => [x % 251, y * 3, x / 16]).Save(".jpg");
        using var alone = new Site().Add("a.jpg", wide, "Widths=400|Formats=webp");
        using var together = new Site().Add("a.jpg", wide, "Widths=100;400;3000|Formats=jpg;webp");
        Assert.Contains(Assert.Single(alone.Succeed().Variants), together.Succeed().Variants);
    }

    [Fact]
    public void Random_edits_give_the_bytes_of_a_clean_build()
    {
        string[] names = ["a.png", "A.PNG", "b.png", "x/b.png", "x", "x/y/c.png"];
        string[] settings = [Small, "Widths=32", "Width=20|Height=20|Fit=Cover|Formats=png", $"{Small}|Original=Drop", $"{Small}|Presets=Thumbnail", $"{Small}|WatermarkText=A"];
        var random = new Random(7);
        T Pick<T>(IEnumerable<T> items) => items.ElementAt(random.Next(items.Count()));
        using var site = new Site();
        void Delete(string name)
        {
            site.Images.Remove(name);
            File.Delete(site.Folder[$"wwwroot/{name}"]);
        }

        void Put(string name, byte[] bytes, string with)
        {
            site.Images.Keys.Where(old => old.Equals(name, StringComparison.OrdinalIgnoreCase) || (old.Split('/')[0] == "x" && old != name && (name == "x" || old == "x"))).ToList().ForEach(Delete);
            if (name == "x" && Directory.Exists(site.Folder["wwwroot/x"]))
            {
                Directory.Delete(site.Folder["wwwroot/x"], recursive: true);
            }

            site.Add(name, bytes, with);
        }

        for (var step = 0; step < 40; step++)
        {
            var image = site.Images.Count == 0 ? null : Pick(site.Images.Keys);
            switch (image is null ? 0 : random.Next(7))
            {
                case 0 or 1:
                    Put(Pick(names), Photo(random.Next(5)), Pick(settings));
                    break;
                case 2:
                    var (bytes, with) = (File.ReadAllBytes(site.Folder[$"wwwroot/{image}"]), site.Images[image]);
                    Delete(image);
                    Put(Pick(names), bytes, with);
                    break;
                case 3:
                    Delete(image);
                    break;
                case 4:
                    site.Images[image] = Pick(settings);
                    break;
                case 5:
                    File.Delete(site.Folder[$"obj/{Pick(site.Snapshot().Keys)}"]);
                    break;
                default:
                    File.WriteAllText(site.Folder[$"obj/{Pick(site.Snapshot().Keys.Append("state.json"))}"], "cut");
                    break;
            }

            using var clean = site.Clone();
            site.Succeed();
            clean.Succeed();
            Assert.Equal(clean.Snapshot(), site.Snapshot());
        }
    }

    [Fact]
    public void Folder_locale_and_core_count_change_nothing()
    {
        using var one = new Site().Add("İı.png", Grid.Photo(300, 200).Save(), "Widths=100;300|WatermarkText=A|Focus=33.3% 50%").Add("b.png", Photo(2));
        one.Properties["AssetPipelineEffort"] = "Balanced";
        using var many = one.Clone();
        (one.Properties["AssetPipelineWorkers"], many.Properties["AssetPipelineWorkers"], many.Properties["AssetPipelineEffort"]) = ("1", "7", "Balanced");
        one.Succeed();
        CultureInfo.CurrentCulture = new("tr-TR");
        many.Succeed();
        Assert.Equal(one.Snapshot(), many.Snapshot());
    }

    [Fact]
    public void Design_time_encodes_nothing_and_offers_the_same_members()
    {
        using var site = new Site().Add("images/team/ada.png", Photo(1), "Presets=Thumbnail");
        site.Build(site.Request() with { DesignTime = true });
        Assert.Equal(["Images.design.g.cs"], site.Snapshot().Keys);
        Assert.False(Directory.Exists(site.Folder["cache"]));

        site.Succeed();
        IEnumerable<string> Members(string file) => File.ReadLines(site.Folder[$"obj/{file}"]).Where(line => line.TrimStart().StartsWith("public ", StringComparison.Ordinal));
        Assert.Equal(Members("Images.g.cs"), Members("Images.design.g.cs"));
        Assert.Contains(Members("Images.design.g.cs"), line => line.Contains(" Ada "));
    }

    [Fact]
    public void Shards_share_the_work_and_leave_none_for_the_final_build()
    {
        using var site = new Site();
        Enumerable.Range(0, 12).ToList().ForEach(i => site.Add($"{i}.png", Photo(i), Small));
        using var unsharded = site.Clone();
        var shares = Enumerable.Range(1, 3).Select(index =>
        {
            site.Properties["AssetPipelineShard"] = $"{index}/3";
            var result = site.Succeed();
            Assert.Empty(result.Variants.Concat(result.FixedFiles));
            return result.Encoded;
        }).ToList();

        site.Properties.Remove("AssetPipelineShard");
        Assert.Equal((0, unsharded.Succeed().Encoded), (site.Succeed().Encoded, shares.Sum()));
        Assert.DoesNotContain(0, shares);
        Assert.Equal(unsharded.Snapshot(), site.Snapshot());
    }

    private static byte[] Photo(int seed) => Grid.Photo(64, 48, seed).Save();
}
