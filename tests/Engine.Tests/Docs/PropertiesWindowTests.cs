using System.Xml.Linq;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Tests.Docs;

public class PropertiesWindowTests
{
    private const string Category = "AssetPipeline";

    private static readonly XNamespace Rules = "http://schemas.microsoft.com/build/2009/properties";

    [Fact]
    public void The_rule_for_Visual_Studio_is_what_the_table_says()
    {
        var path = Path.Combine(Outside.RepositoryRoot, "build", "AssetPipeline.Content.xaml");
        var rule = Element("Rule", new { Name = "Content", PageTemplate = "generic", OverrideMode = "Extend" });
        rule.Add(
            new XComment($" Generated from the option table: run the tests with {ReferenceTests.UpdateVariable}=1 to rewrite it. "),
            new XElement(Rules + "Rule.Categories", Element("Category", new { Name = Category, DisplayName = "AssetPipeline (images)" })),
            SettingTables.Image.All.Except(SettingTables.EncoderGroups.SelectMany(OptionTable.DeclaredIn)).Select(Row));
        var text = $"{rule}\n".ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable(ReferenceTests.UpdateVariable) == "1")
        {
            File.WriteAllText(path, text);
        }

        Assert.Equal(text, File.ReadAllText(path));
    }

    /// <summary>Always text, since a list or a switch would show a default where an ImageAsset item may set something else.</summary>
    private static XElement Row(Option option) => Element("StringProperty", new
    {
        Name = $"ImageAsset_{option.Name}",
        DisplayName = option.Name,
        Category,
        Description = $"{option.Help} Takes {option.Expected}.{(option.DefaultText is { Length: > 0 } text ? $" Default: {text}." : "")}",
    });

    private static XElement Element(string name, object attributes) =>
        new(Rules + name, attributes.GetType().GetProperties().Select(property => new XAttribute(property.Name, property.GetValue(attributes))));
}
