using System.Text.RegularExpressions;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Tests.Docs;

public class ReferenceTests
{
    public const string UpdateVariable = "ASSETPIPELINE_UPDATE_DOCS";

    [Fact]
    public void The_reference_is_what_the_tables_say()
    {
        var path = Path.Combine(Outside.RepositoryRoot, "docs", "reference.md");
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, ReferencePage.Write());
        }

        Assert.Equal(ReferencePage.Write(), File.ReadAllText(path));
    }

    [Fact]
    public void The_targets_pass_every_property_and_declare_every_built_in_preset()
    {
        var targets = string.Concat(Directory.GetFiles(Path.Combine(Outside.RepositoryRoot, "build")).Select(File.ReadAllText));
        Assert.All(SettingTables.Project.All, option => Assert.Contains($"$({option.Name}", targets));
        Assert.Equal(PresetTable.BuiltIn.Select(preset => preset.Name), Regex.Match(targets, "<ImagePreset Include=\"([^\"]+)\"").Groups[1].Value.Split(';'));
    }
}
