namespace AssetPipeline.Package.Tests.Shapes;

public class SolutionTests
{
    [Fact]
    public void A_parallel_build_of_several_projects_and_frameworks_shares_one_cache()
    {
        using var workspace = new Workspace();
        var library = workspace.Add("Cards", Workspace.Razor, "net8.0;net10.0");
        Project[] projects = [library, workspace.Add("One"), workspace.Add("Two")];
        foreach (var project in projects)
        {
            project.Write("wwwroot/images/a.jpg", Pictures.Jpeg(1)).Write("wwwroot/images/b.jpg", Pictures.Jpeg(2));
        }

        projects[1].AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""");
        var entries = projects.Select(project => $"""<Project Path="{project.Name}/{project.Name}.csproj" />""");
        File.WriteAllText(workspace["All.slnx"], $"<Solution>{string.Concat(entries)}</Solution>");

        workspace.Run("build", "-m:3").AssertSuccess();

        var expected = Files.In(library.Obj("wwwroot", "Debug/net8.0"));
        Assert.NotEmpty(expected);
        Assert.All(projects, project => Assert.Equal(expected, Files.In(project.Obj("wwwroot"))));

        foreach (var package in new[] { library.Pack("--no-build"), library.Pack("--no-restore") })
        {
            package.AssertNothingPrivate();
            Assert.Equal(expected.Keys.Select(path => "staticwebassets/" + path), package.Keys.Where(path => path.Contains("images/")));
        }
    }
}
