extern alias tasks;

using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Manifest;
using tasks::AssetPipeline.Tasks.Usage;

namespace AssetPipeline.Package.Tests.Usage;

public class MentionTests
{
    private static readonly string[] Paths =
    [
        "images/hero.jpg", "images/my-hero.jpg", "images/café au lait.png", "images/logo@2x.png", "images/写真.jpg",
        "images/it's (1).png", "images/team/1.png", "images/team/old/ada.jpg", "images/nature/1.png",
    ];

    [Theory]
    [InlineData("""<img src="~/images/hero.jpg">""", "hero")]
    [InlineData("url(../IMAGES/Hero.JPG?v=2#a)", "hero")]
    [InlineData("![](/_content/My.Lib/images/my-hero.jpg)", "my-hero")]
    [InlineData("""srcset="hero.jpg 1x,team/1.png 2x" """, "hero team/1")]
    [InlineData("""$"{folder}/1.png" """, "team/1 nature/1")]
    [InlineData("""@"wwwroot\images\nature\1.png" """, "nature/1")]
    [InlineData("""{"a":"images\/team\/1.png","b":"a\nhero.jpg"}""", "hero team/1")]
    [InlineData("caf%C3%A9%20au%20lait.png", "café au lait")]
    [InlineData("cafe\u0301 au lait.png", "café au lait")]
    [InlineData("?file=cafe%CC%81+au+lait.png", "café au lait")]
    [InlineData("CAF&Eacute;&#32;au lait.png", "café au lait")]
    [InlineData(@"'caf\u00e9 au lait.png'", "café au lait")]
    [InlineData(@"url(caf\e9 \ au\ lait.png)", "café au lait")]
    [InlineData("logo@@2x.png hero#[.{fingerprint}].jpg", "hero logo@2x")]
    [InlineData(@"これは写真.jpgです 'it\'s \(1\).png'", "写真 it's (1)")]
    [InlineData("""superhero.jpg hero.jpeg hero.png 11.png $"images/team/{id}.png" Images.Hero""", "")]
    public void A_path_names_an_image_however_it_is_spelled(string text, string expected) =>
        Assert.Equal(expected, Used(isCode: false, text));

    [Theory]
    [InlineData("global::Site.Images.Hero.Thumbnail.Url", "hero")]
    [InlineData("""<Picture Image="SiteImages.Team._1" /> @Images.写真""", "写真 team/1")]
    [InlineData("Images // the class\n  . /* a folder */ Team.Old\n#if A\n  .@Ada\n#endif", "team/old/ada")]
    [InlineData("Images.Team.All.Count", "team/1 team/old/ada")]
    [InlineData("global using static Site.Images;|Show(MyHero, Nature.All)", "my-hero nature/1")]
    [InlineData("@using static Site.Images.Team.Old|[..All]", "team/old/ada")]
    [InlineData("using Crew = Site.Images.Team;|using Us = Crew;|Us._1", "team/1")]
    [InlineData("static partial class Images { static string Top => Hero.Url; }", "hero")]
    [InlineData("class Hero; page.Hero; product.Images.All(x => x.Ok); Filter.All; Images.Find(path); Images.Ada", "")]
    public void A_member_names_an_image_however_it_is_reached(string files, string expected) =>
        Assert.Equal(expected, Used(isCode: true, files.Split('|')));

    [Theory]
    [InlineData("@addTagHelper *, AssetPipeline", true)]
    [InlineData("""<p>text<Picture Src="@path" /></p>""", true)]
    [InlineData("builder.OpenComponent<Picture>(0);", true)]
    [InlineData("""<DynamicComponent Type="typeof(Picture)" />""", true)]
    [InlineData("ImageHtml.Upgrade(html)", true)]
    [InlineData("Context.UpgradeImages(html)", true)]
    [InlineData("Context.ToPictures(html, path)", true)]
    [InlineData("Site.Images\n  .Find(path)", true)]
    [InlineData("using static Site.Images;|Find(path)", true)]
    [InlineData("using Art = Site.Images;|Art.Find(path)", true)]
    [InlineData("Images.Hero", true)]
    [InlineData("""<picture><img src="~/images/hero.jpg"></picture>""", false)]
    [InlineData("List<Picture> all = [new Picture()]; product.Images.Count; users.Find(id); app.UseAssetPipeline();", false)]
    public void Variants_are_in_reach_only_of_code_that_uses_the_package(string files, bool expected)
    {
        var search = new ImageSearch([.. Paths.Select(path => new NamedImage(path, ""))], ["Images"], hasStylesheet: false);

        Assert.Equal(expected, search.ReachesVariants([.. files.Split('|').SelectMany(code => search.MentionsIn(code, isCode: true))]));
    }

    [Fact]
    public void Every_member_that_the_engine_generates_names_its_image_and_so_does_a_css_class()
    {
        string[] awkward =
        [
            "hero.jpg", "hero.png", "a-b.jpg", "a_b.jpg", "all.jpg", "team.jpg", "team/team.JPG", "Team/x.jpg", "IMG/2024/05-01.jpg",
            "🌅.jpg", "🌅/---.png", "cafe\u0301.jpg", "images/images/find.jpg", "हिन्दी.jpg", "ıß.jpg",
            $"{new string('x', 230)}.jpg", "a.b.c.jpg", ".jpg",
        ];
        NamedImage[] images =
            [.. Paths.Concat(awkward).Select(path => new NamedImage(path, "")), new("z.jpg", "class"), new("y.jpg", "Hero")];
        var entries = images.Select(image => new ManifestEntry(image.Path, image.Name is "" ? null : image.Name, [], null, null));
        var search = new ImageSearch(images, ["Art"], hasStylesheet: true);

        var members = Members(MemberNames.Assign(entries, new("", "Art", "")), "Art").ToList();

        Assert.Equal(images.Length, members.Count);
        Assert.All(members, member =>
        {
            var unused = search.Unused(search.MentionsIn(member.Code, isCode: true)).ToList();
            Assert.DoesNotContain(member.Path, unused);
            Assert.InRange(images.Length - unused.Count, 1, 4);
        });
        var byClass = search.MentionsIn("""class="bg-team-old-ada--card bg-my-hero" """, isCode: false);
        Assert.Equal(["images/my-hero.jpg", "images/team/old/ada.jpg"], Paths.Except(search.Unused(byClass)).Except(["images/hero.jpg"]));

        static IEnumerable<(string Path, string Code)> Members(Member folder, string prefix) => folder.Children.SelectMany(child =>
            child.Entry is null ? Members(child, $"{prefix}.{child.Name}") : [(child.Path, $"{prefix}.{Identifiers.Escape(child.Name)}")]);
    }

    [Fact]
    public void Files_in_other_encodings_and_very_long_ones_are_read()
    {
        using var folder = new TempFolder();
        var search = new ImageSearch([.. Paths.Select(path => new NamedImage(path, ""))], ["Images"], hasStylesheet: false);
        const string Name = "café au lait.png";
        byte[][] files =
        [
            Encoding.Latin1.GetBytes(Name),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Name)],
            Encoding.UTF8.GetBytes(new string(' ', (1 << 22) - 5) + Name),
        ];

        Assert.All(files, bytes => Assert.Equal($"images/{Name}", Assert.Single(search.MentionsInFile(folder.Write("a.txt", bytes))).Name));
    }

    [Fact]
    public void What_builds_and_tools_leave_in_the_project_is_no_source()
    {
        using var folder = new TempFolder();
        string[] sources = ["Site/Pages/a.razor", "Site/wwwroot/obj/a.html", "linked/a.cs"];
        string[] others =
        [
            "Site/Site.csproj", "Site/obj/a.cs", "Site/bin/a.json", "Site/node_modules/a.js", "Site/.git/a.md", "Site/a.pdf",
            "Site/out/Site.deps.json", "Site/out/wwwroot/a.css", "linked/b.cs",
        ];
        Array.ForEach([.. sources, .. others], path => folder.Write(path, [1]));

        var found = SourceFiles.Find([folder["Site"]], [folder["linked/a.cs"], folder["Site/obj/a.cs"]]);

        Assert.Equal(sources.Select(path => folder[path]), found.Order(StringComparer.Ordinal));
    }

    private static string Used(bool isCode, params string[] files)
    {
        var search = new ImageSearch([.. Paths.Select(path => new NamedImage(path, ""))], ["Images", "SiteImages"], hasStylesheet: false);
        var unused = search.Unused(files.SelectMany(text => search.MentionsIn(text, isCode)));
        return string.Join(' ', Paths.Except(unused).Select(path => Regex.Replace(path, @"^images/|\.\w+$", "")));
    }
}
