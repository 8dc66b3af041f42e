using System.Text.Json;
using System.Xml.Linq;
using Mono.Cecil;

namespace AssetPipeline.Package.Tests;

/// <summary>Visual Studio cannot run here, so these ask MSBuild what Visual Studio asks it.</summary>
public class VisualStudioTests
{
    /// <summary>Lists the item types whose globs take a new image, and the rules for the Properties window.</summary>
    private const string Probe = """
        <UsingTask TaskName="Probe" TaskFactory="RoslynCodeTaskFactory" AssemblyFile="$(MSBuildToolsPath)/Microsoft.Build.Tasks.Core.dll">
          <ParameterGroup><File /></ParameterGroup>
          <Task>
            <Code Type="Fragment" Language="cs"><![CDATA[
              object Get(object owner, string name) => owner.GetType().GetProperty(name).GetValue(owner);
              var project = Activator.CreateInstance(Type.GetType("Microsoft.Build.Evaluation.Project, Microsoft.Build"), File);
              foreach (var result in (System.Collections.IList)project.GetType().GetMethod("GetAllGlobs", Type.EmptyTypes).Invoke(project, null))
              {
                  var glob = Get(result, "MsBuildGlob");
                  if ((bool)glob.GetType().GetMethod("IsMatch").Invoke(glob, new[] { "wwwroot/images/new.jpg" }))
                      Log.LogMessage(MessageImportance.High, "glob: " + Get(Get(result, "ItemElement"), "ItemType"));
              }
            ]]></Code>
          </Task>
        </UsingTask>
        <Target Name="Probe">
          <Probe File="$(MSBuildProjectFullPath)" />
          <Message Importance="high" Text="rule: @(PropertyPageSchema->WithMetadataValue('Filename', 'AssetPipeline.Content'))" />
        </Target>
        </Project>
        """;

    [Fact]
    public void A_new_image_is_in_no_glob_but_that_of_Content_and_the_rule_is_one_that_MSBuild_knows()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").Write("wwwroot/images/hero.jpg", Pictures.Jpeg()).Edit("</Project>", Probe);

        var lines = project.Run("msbuild", "-restore", "-t:Probe", "-v:m").AssertSuccess().Output.Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal(["glob: Content"], lines.Where(line => line.StartsWith("glob: ", StringComparison.Ordinal)).Distinct());
        var rule = XDocument.Load(lines.Single(line => line.StartsWith("rule: ", StringComparison.Ordinal))["rule: ".Length..]);

        // Only the .NET Framework build of MSBuild has the types that load a rule.
        var versions = Directory.GetDirectories(Path.Combine(Feed.MachinePackages, "microsoft.build.framework"));
        using var framework = ModuleDefinition.ReadModule(Path.Combine(versions.Min(), "lib/net472/Microsoft.Build.Framework.dll"));
        Assert.All(rule.Descendants(), element =>
        {
            var typeAndMember = element.Name.LocalName.Split('.');
            var attributes = element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration).Select(attribute => attribute.Name.LocalName);
            var type = framework.GetType("Microsoft.Build.Framework.XamlTypes." + typeAndMember[0]);
            Assert.Subset(PropertiesOf(type).ToHashSet(), typeAndMember.Skip(1).Concat(attributes).ToHashSet());
        });
    }

    private static IEnumerable<string> PropertiesOf(TypeDefinition type) =>
        type.Properties.Select(property => property.Name).Concat(type.BaseType is TypeDefinition parent ? PropertiesOf(parent) : []);

    [Fact]
    public void What_the_Properties_window_writes_sets_an_image_and_is_a_warning_on_another_file()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg(1, 400, 200))
            .Write("wwwroot/site.css", "")
            .AddItems("""
                <Content Update="wwwroot\images\hero.jpg">
                  <ImageAsset_Widths>100%3b200</ImageAsset_Widths>
                  <ImageAsset_Formats></ImageAsset_Formats>
                  <ImageAsset_OnError>Warn</ImageAsset_OnError>
                </Content>
                <Content Update="wwwroot\site.css" ImageAsset_WatermarkText="Proof" />
                <ImageAsset Update="wwwroot/images/**" Widths="300" Formats="jpeg" Quality="50" />
                """);

        var output = project.Run("build").AssertSuccess().Output;

        Assert.Equal(["hero-100", "hero-200"], Files.In(project.Obj("wwwroot/_images")).Keys.Select(name => name.Split('.')[0]));
        Assert.Matches(@"site\.css : warning AP0107: .*WatermarkText", output);
        Assert.DoesNotMatch(@"hero\.jpg : warning", output);
    }

    [Fact]
    public void The_fast_up_to_date_check_is_off_only_when_any_text_file_may_name_an_image()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site");
        project.Run("restore").AssertSuccess();
        string IsOff(string variants) => JsonElement
            .Parse(project.Run("msbuild", "-getProperty:DisableFastUpToDateCheck,TargetName", $"-p:AssetPipelineVariants={variants}").Output)
            .GetProperty("Properties").GetProperty("DisableFastUpToDateCheck").GetString();

        Assert.Equal(("true", ""), (IsOff("Used"), IsOff("All")));
    }
}
