using System.Globalization;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using CsCheck;

namespace AssetPipeline.Engine.Tests.Settings;

public class ValueTests
{
    [Theory]
    [InlineData("Widths", " 640px, 400 ;\n 960 px;; ", "[400,640,960]")]
    [InlineData("Widths", "64,128,full", "[64,128,2147483647]")]
    [InlineData("WIDTH", "96PX", "96")]
    [InlineData("Formats", "AVIF webp, jpg;", "[Avif,WebP,Jpeg]")]
    [InlineData("Formats", "TIF;GIF", "[Tiff,Gif]")]
    [InlineData("Quality", "70%", "70 ")]
    [InlineData("Quality", "avif = 50; jpg:80, 60", "60 [Jpeg, 80] [Avif, 50]")]
    [InlineData("FIT", "INSIDE;", "Inside")]
    [InlineData("Fit", "fıll", "Fill")]
    [InlineData("Focus", "bottom-right", "Edge 1 1")]
    [InlineData("Focus", "Centre", "Center 0.5 0.5")]
    [InlineData("Focus", "30%, 62.5%", "Point 0.3 0.625")]
    [InlineData("AspectRatio", "16 / 10", "1.6")]
    [InlineData("Densities", "1,2x,1.5", "[1,1.5,2]")]
    [InlineData("WatermarkOpacity", "70 %", "0.7")]
    [InlineData("Background", "Grey", "#808080")]
    [InlineData("Background", "#F80", "#ff8800")]
    [InlineData("Background", "rgba(1, 2, 3, 50%)", "#01020380")]
    [InlineData("MaxBytes", "1.5 mb", "1500000")]
    [InlineData("MaxBytes", "2KiB", "2048")]
    [InlineData("Kernel", "catmull-rom", "CatmullRom")]
    [InlineData("PreserveMetadata", "Gps", "Gps")]
    [InlineData("KeepMetadata", "icc,COPYRIGHT", "Copyright, Icc")]
    [InlineData("WatermarkText", " a; b; ", "5:a; b;")]
    [InlineData("Operations", "Greyscale;\n Normalise,HueRotate (90deg) ", "grayscale() normalize(lower=1;upper=99) hue-rotate(degrees=90) resize ")]
    [InlineData("Operations", "resize extend(1, 2, rgb(0,0,0))", " resize extend(top=1;right=2;bottom=1;left=2;color=#000000)")]
    [InlineData("Operations", "sharpen(jagged=3) sharpen(1, 5)", "sharpen(sigma=-;flat=1;jagged=3) sharpen(sigma=1;flat=5;jagged=2) resize ")]
    public void Values_read_as_people_type_them_in_any_locale(string name, string text, string expected)
    {
        foreach (var culture in new[] { "", "de-DE", "tr-TR" })
        {
            CultureInfo.CurrentCulture = new(culture);
            var (values, problems) = Read(name, text);
            var option = SettingTables.Image.Find(name);
            Assert.Empty(problems);
            Assert.Equal($"{option.Name}={expected}", values.Canonical([option]));
        }
    }

    [Theory]
    [InlineData("Quality", "high", "Quality is 'high', which is not a number")]
    [InlineData("Quality", "101", "is out of range")]
    [InlineData("Quality", "avif=50;wepb=80", "'wepb' at character 9", "Did you mean 'WebP'?")]
    [InlineData("Formats", "avif;jepg", "'jepg' at character 6", "Did you mean 'Jpeg'?")]
    [InlineData("Formats", ";", "is an empty list")]
    [InlineData("Fit", "covr", "Did you mean 'Cover'?")]
    [InlineData("Widths", "400;0", "'0' at character 5 is out of range")]
    [InlineData("Width", "1e3", "is not a number")]
    [InlineData("Width", "10.5", "is not a whole number")]
    [InlineData("Focus", "30 60", "'30' at character 1 is out of range")]
    [InlineData("Background", "whte", "Did you mean 'White'?")]
    [InlineData("Operations", "rotate(90) shapen(1)", "'shapen' at character 12", "Did you mean 'sharpen'?")]
    [InlineData("Operations", "flip blur(0)", "'0' at character 11 is out of range", "where sigma is a number from 0.3 to 1000")]
    [InlineData("Operations", "extract(1,2,3)", "lacks its height", "extract(left, top, width, height)")]
    [InlineData("Operations", "rotate(90", "lacks its closing bracket")]
    [InlineData("Operations", "overlay(a.png,,5)", "skips a value")]
    [InlineData("Operations", "sharpen(, 3)", "skips a value")]
    [InlineData("Widths", "640;2.000", "'2.000' at character 5", "thousands")]
    [InlineData("Operations", "flip(1)", "has too many values")]
    [InlineData("Operations", "resize flip resize", "at character 13 can be used only once")]
    [InlineData("Operations", "convolve(1 1 / 1 1)", "is not a kernel with odd sides")]
    [InlineData("Operations", "brighten(1.2)", "is not a whole number")]
    [InlineData("SetMetadata", "Modle=X", "Did you mean 'Model'?")]
    [InlineData("SetMetadata", "DateTimeOriginal=soon", "'soon' at character 18 is not a value for DateTimeOriginal")]
    [InlineData("Operations", "sharpen(1,5)", "decimal comma")]
    [InlineData("Operations", "blur(1,5)", "decimal comma")]
    [InlineData("WatermarkOpacity", "0,7", "decimal comma")]
    [InlineData("Densities", "1;1,5;2", "'1,5' at character 3", "decimal comma")]
    [InlineData("Widths", "1,920", "decimal comma")]
    [InlineData("Focus", "0,3 0,6", "decimal comma")]
    [InlineData("AspectRatio", "1,5", "decimal comma")]
    [InlineData("MaxBytes", "1,5MB", "decimal comma")]
    [InlineData("Quality", "70,5", "decimal comma")]
    public void A_bad_value_is_quoted_located_and_explained(string name, string text, params string[] expected)
    {
        var problem = Assert.Single(Read(name, text).Problems);
        Assert.Equal(("AP1001", false), (problem.Code, problem.IsWarning));
        Assert.All(expected, words => Assert.Contains(words, problem.Message));
    }

    [Theory]
    [InlineData("Widht", "Width")]
    [InlineData("Qualty", "Quality")]
    [InlineData("WatermarkColour", "WatermarkColor")]
    [InlineData("Format", "Formats")]
    [InlineData("watermark", "WatermarkText")]
    [InlineData("MaxWidth", "Width")]
    [InlineData("Rotate", "Operations")]
    public void A_name_close_to_ours_gets_a_warning(string name, string meant)
    {
        var problem = Assert.Single(Read(name, "1").Problems);
        Assert.Equal(("AP1002", true, $"Did you mean '{meant}'?"), (problem.Code, problem.IsWarning, problem.Fix));
    }

    [Theory]
    [InlineData("400", "AP1002")]
    [InlineData("400;800", "AP1002")]
    [InlineData("400w, 800w", "AP1002")]
    [InlineData("400px;800px", "AP1002")]
    [InlineData("50%", "AP1001")]
    public void Widths_in_Sizes_get_a_warning_and_other_mistakes_an_error(string value, string code)
    {
        var problem = Assert.Single(Read("Sizes", value).Problems);
        Assert.Equal((code, code == "AP1002"), (problem.Code, problem.IsWarning));
    }

    [Theory]
    [InlineData("Link")]
    [InlineData("Pack")]
    [InlineData("Visible")]
    [InlineData("CopyToOutputDirectory")]
    public void Other_metadata_is_left_alone(string name) => Assert.Empty(Read(name, "x").Problems);

    [Theory]
    [InlineData("Description=Smile :) ; Artist=Ada")]
    [InlineData("Description=Frown :( ; Artist=Ada")]
    [InlineData("Description=Two (a; b); Artist=Ada")]
    public void A_lone_bracket_does_not_swallow_what_follows(string text) =>
        Assert.Equal(2, Read("SetMetadata", text).Values.Get(MetadataOptions.Set).Count);

    [Fact]
    public void Any_text_gives_a_value_or_one_diagnostic()
    {
        var pieces = Gen.OneOf(
            "1", "0", "-3", "1.5", "99999999999999999999", "NaN", "%", "px", "(", ")", ",", ";", " ", "\n", "=", "'", "\"", "/", ":", "#", "x",
            "rgb", "auto", "none", "avif", "extend", "convolve", "overlay", "sharpen", "resize", "Make", "İ", "😀");
        var options = SettingTables.Image.All.Concat(SettingTables.Project.All).ToList();
        Sampling.Check(pieces.Array[0, 8].Select(string.Concat), 400, text => Assert.All(options, option =>
        {
            var problems = new List<Diagnostic>();
            var values = OptionValues.Read([new(option.Name, text)], SettingTables.Image.All.Contains(option) ? SettingTables.Image : SettingTables.Project, problems);
            Assert.Equal(values.IsSet(option) ? 0 : 1, problems.Count);
        }));
    }

    [Fact]
    public void A_list_of_widths_reads_the_same_with_any_separators() => Sampling.Check(
        Gen.Select(Gen.Int[10, 9999], Gen.OneOf(";", ",", " ", "px, ", " ;\r\n\t")).Array[1, 8], 300, list => Assert.Equal(
            list.Select(item => item.Item1).Distinct().Order(),
            Read("Widths", string.Concat(list.Select(item => $"{item.Item1}{item.Item2}"))).Values.Get(SizeOptions.Widths)));

    [Fact]
    public void A_password_in_the_remote_cache_is_refused_without_being_repeated()
    {
        var problems = new List<Diagnostic>();
        ProjectOptions.Read(new Dictionary<string, string> { ["AssetPipelineRemoteCache"] = "https://me:hunter2@cache.invalid/" }, problems);
        Assert.DoesNotContain("hunter2", Assert.Single(problems).Message);
    }

    private static (OptionValues Values, List<Diagnostic> Problems) Read(string name, string text)
    {
        var problems = new List<Diagnostic>();
        return (OptionValues.Read([new(name, text)], SettingTables.Image, problems), problems);
    }
}
