using AssetPipeline.Engine.Manifest;
using CsCheck;
using static AssetPipeline.Engine.Tests.Manifest.Results;

namespace AssetPipeline.Engine.Tests.Manifest;

public class MemberNamesTests
{
    [Theory]
    [InlineData("images/hero.jpg", "Hero")]
    [InlineData("IMG/team/ada-lovelace.JPG", "Team.AdaLovelace")]
    [InlineData("photos/images/IMG_0042.jpg", "Photos.Images.IMG0042")]
    [InlineData("class.png", "Class")]
    [InlineData("2024/404.png", "_2024._404")]
    [InlineData("2024-05-01.jpg", "_2024_05_01")]
    [InlineData("all.jpg|find.jpg|to-string.jpg|sub/find.jpg", "AllJpg|FindJpg|ToStringJpg|Sub.Find")]
    [InlineData("images/images.png|team/team.jpg|all/x.jpg", "ImagesPng|Team.TeamJpg|AllFolder.X")]
    [InlineData("a.jpg|a.png", "AJpg|APng")]
    [InlineData("team.jpg|team/x.jpg", "TeamJpg|TeamFolder.X")]
    [InlineData("caf\u00e9.jpg|x/cafe\u0301.jpg", "Caf\u00e9|X.Caf\u00e9")]
    [InlineData("\u1112\u1161\u11ab.jpg|\u304b\u3099.jpg|写真.jpg", "\ud55c|\u304c|写真")]
    [InlineData("🌅.jpg|sun 🌅.jpg|---.jpg", "U1F305|Sun|Image")]
    [InlineData("it's #1, (a+b) & 100%.jpg", "Its1AB100")]
    public void A_path_gives_its_member(string paths, string members)
    {
        var compiled = new Compiled(Entries(paths.Split('|')));

        Assert.Equal(paths.Split('|'), members.Split('|').Select(member => compiled[member].Path));
    }

    [Fact]
    public void Of_names_that_still_collide_none_wins()
    {
        string[] paths = ["a-b.jpg", "a_b.jpg", "images/a-b.jpg", "caf\u00e9.jpg", "cafe\u0301.jpg"];

        var compiled = new Compiled(Entries(paths));

        Assert.All(compiled.Properties.Keys, name => Assert.Matches("^(AB|Café)Jpg_[0-9A-F]{4}$", name));
        Assert.Equal(paths, paths.Select(path => compiled.Find(path).Path));
    }

    [Fact]
    public void Any_paths_compile_and_each_has_one_member_whatever_their_order()
    {
        string[] pieces =
        [
            "a", "A", "all", "find", "images", "get_a", "_Presets", "Jpg", "Folder", "1", "01", " ", "-", "_", ".", "\"\"\"", "\\", "<&>", "*/",
            "%41", "|", "\n", "\u2028", "\u202e", "\u0301", "e", "é", "ß", "İ", "写", "🌅", "𠮷", "\uffff", "Ⅷ", "٣", new('長', 400), "{", "@",
        ];
        string[] endings = [".jpg", ".png", ".JPG", ""];
        var segment = Gen.Int[0, pieces.Length - 1].Array[1, 2].Select(picks => string.Concat(picks.Select(pick => pieces[pick])));
        var path = Gen.Select(segment.Array[1, 3], Gen.Int[0, 3], (parts, end) => string.Join('/', parts) + endings[end]);
        var random = new PCG(1, 2);
        var paths = Enumerable.Range(0, 500).Select(_ => path.Generate(random, null, out var _)).Distinct().ToArray();

        var compiled = new Compiled(Entries(paths));

        var found = compiled.Properties.Values.Select(property => ((ImageAsset)property.GetValue(null)).Path);
        Assert.Equal(paths.Order(StringComparer.Ordinal), found.Order(StringComparer.Ordinal));
        Assert.Equal(CSharpManifest.Write(Entries(paths), SiteOptions), CSharpManifest.Write(Enumerable.Reverse(Entries(paths)), SiteOptions));
    }

    [Fact]
    public void A_Name_is_kept_as_written_and_its_rival_gives_way()
    {
        ManifestEntry[] entries = [Named("a.jpg", "Hero"), Asset("hero.png").Entry(), Named("b.jpg", "class")];

        var compiled = new Compiled(entries);

        Assert.Empty(MemberNames.Check(entries, SiteOptions));
        Assert.Equal(["a.jpg", "hero.png", "b.jpg"], new[] { "Hero", "HeroPng", "class" }.Select(name => compiled[name].Path));
    }

    [Theory]
    [InlineData("my photo", "", "AP5001", "'MyPhoto'")]
    [InlineData("All", "", "AP5002", "'All'")]
    [InlineData("Images", "", "AP5002", "'Images'")]
    [InlineData("Taken", "", "AP5003", "'other.jpg'")]
    [InlineData(null, "width", "AP5004", "ImageAsset.Width")]
    [InlineData(null, "big-card;BigCard", "AP5005", "'big-card' and 'BigCard'")]
    public void A_bad_name_is_an_error_and_the_class_still_compiles(string? name, string presets, string code, string text)
    {
        var asset = Asset("a.jpg", presets.Split(';', StringSplitOptions.RemoveEmptyEntries)) with { Name = name };
        ManifestEntry[] entries = [asset.Entry(), Named("other.jpg", "Taken")];

        var problem = Assert.Single(MemberNames.Check(entries, SiteOptions), problem => problem.File == "a.jpg");

        Assert.Equal(code, problem.Code);
        Assert.Contains(text, problem.Message);
        Assert.Equal(2, new Compiled(entries).Properties.Count);
    }

    [Theory]
    [InlineData("My Images")]
    [InlineData("All")]
    [InlineData("")]
    public void A_bad_class_name_is_an_error(string name) =>
        Assert.Equal("AP5006", Assert.Single(MemberNames.Check([], SiteOptions with { ClassName = name })).Code);

    [Theory]
    [InlineData("", "Art")]
    [InlineData("my-site.2024.class", "my_site._2024.class.Art")]
    [InlineData("c# demo", "c__demo.Art")]
    [InlineData("Shop.AssetPipeline.System", "Shop.AssetPipeline.System.Art")]
    public void Any_root_namespace_works(string space, string expected) =>
        Assert.Equal(expected, new Compiled([Asset("a.jpg", "Card").Entry()], new(space, "Art", "")).Root.FullName);

    private static ManifestEntry Named(string path, string name) => (Asset(path) with { Name = name }).Entry();
}
