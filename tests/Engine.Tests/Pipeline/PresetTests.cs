using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class PresetTests
{
    private static readonly byte[] Wide = new Grid(2000, 100, (x, _) => [x / 8, 90, 90]).Save();

    [Fact]
    public void Built_in_presets_have_their_sizes_and_can_be_redefined_or_updated()
    {
        using var site = new Site().Add("a.png", Wide, "Widths=None|Presets=thumbnail, Medium, OpenGraph");
        IEnumerable<string> Made(BuildRequest request) => site.Build(request).Assets[0].Presets
            .Select(preset => Assert.Single(preset.Variants) is var only ? $"{preset.Preset} {only.Width}x{only.Height} {only.Format}" : "");

        Assert.Equal(["Thumbnail 800x40 WebP", "Medium 1600x80 WebP", "OpenGraph 1200x630 Jpeg"], Made(site.Request()));
        Assert.Equal([90, 85], site.Succeed().Assets[0].Presets.Take(2).Select(preset => preset.Variants[0].Quality));
        Assert.Equal(3, site.Succeed().Variants.Count);

        PresetItem[] items = [new("Thumbnail", Site.Pairs("Width=100|Formats=png")), new("Thumbnail", Site.Pairs("_BuiltIn=true")), new("Medium", Site.Pairs("_BuiltIn=true|Width=200"))];
        Assert.Equal(["Thumbnail 100x5 Png", "Medium 200x10 WebP"], Made(site.Request() with { Presets = items }).Take(2));
    }

    [Fact]
    public void A_preset_inherits_focus_and_watermark_unless_it_has_its_own()
    {
        const string Box = "Width=100|Height=100|Fit=Cover|Formats=png|Quality=100";
        using var site = new Site().Add("a.png", Wide, "Widths=None|Original=Drop|Focus=Right|WatermarkText=A|Presets=Same;Twin;Own");
        (site.Presets["Same"], site.Presets["Twin"], site.Presets["Own"]) = (Box, Box, $"{Box}|Focus=Left|WatermarkText=None");
        var presets = site.Succeed().Assets[0].Presets;
        var (same, own) = (site.Pixels(presets[0].Variants[0]), site.Pixels(presets[2].Variants[0]));

        Assert.Equal((237, 0), (same[0, 0][0], own[0, 0][0]));
        Assert.Equal((true, false), (same.Where(pixel => pixel[1] != 90).Any(), own.Where(pixel => pixel[1] != 90).Any()));
        Assert.Equal(3, presets.Select(preset => preset.Variants[0].File.Path).Distinct().Count());
        Assert.NotEqual(presets[0].Appearance.BlurHash, presets[2].Appearance.BlurHash);
    }

    [Fact]
    public void One_item_gives_every_icon_and_yields_to_a_favicon_of_the_site()
    {
        using var site = new Site().Add("logo.png", new Grid(64, 64, (x, _) => x < 32 ? Grid.Red : Grid.Clear).Save(), "Icons=true|Widths=None");
        var presets = site.Succeed().Assets[0].Presets;

        Assert.Equal(
            ["Favicon 48 True", "AppleTouchIcon 180 False", "Icon192 192 True", "Icon512 512 True", "IconMaskable 512 False"],
            presets.Select(preset => $"{preset.Preset} {preset.Variants[0].Width} {preset.Appearance.IsTransparent}"));
        Assert.Equal([0, 0, 1, 0, 3, 0], site.Served("favicon.ico")[..6]);
        site.Write("wwwroot/favicon.ico", [1]);
        Assert.Equal(["logo.png"], site.Succeed().FixedFiles.Select(file => file.Path));
    }

    [Fact]
    public void The_width_on_the_page_follows_operations_after_the_resize()
    {
        using var site = new Site().Add("a.png", Wide, "Width=200|Densities=1;2|Formats=png|Operations=resize rotate(90)");
        var main = site.Succeed().Assets[0].Main;
        Assert.Equal([10, 20], main.Variants.Select(variant => variant.Width));
        Assert.Equal(10, main.DisplayWidth);
    }

    [Fact]
    public void Widths_on_a_built_in_preset_replace_its_box()
    {
        using var site = new Site().Add("a.png", Wide, "Widths=None|Presets=Thumbnail");
        site.Presets["Thumbnail"] = "_BuiltIn=true|Widths=100;200";
        Assert.Equal([100, 200], site.Succeed().Assets[0].Presets[0].Variants.Select(variant => variant.Width));
    }

    [Fact]
    public void The_focus_in_the_manifest_follows_operations_after_the_resize()
    {
        using var site = new Site().Add("a.png", Wide, "Width=200|Focus=25% 50%|Formats=png|Operations=resize flop extend(bottom=10)");
        Assert.Equal(new FocalPoint(0.75, 0.25), site.Succeed().Assets[0].Main.Focus);
    }
}
