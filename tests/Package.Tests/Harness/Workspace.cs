namespace AssetPipeline.Package.Tests.Harness;

/// <summary>A folder outside the checkout for a user's projects, with an image cache of its own.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Web = "Microsoft.NET.Sdk.Web";
    public const string Razor = "Microsoft.NET.Sdk.Razor";

    private readonly TempFolder folder = new();

    public Workspace()
    {
        File.WriteAllText(this["nuget.config"], Feed.NuGetConfig);

        // Brotli at publish would take most of the tests' time.
        File.WriteAllText(this["Directory.Build.props"], $"""
            <Project>
              <PropertyGroup>
                <AssetPipelineCacheDirectory>{this["cache"]}</AssetPipelineCacheDirectory>
                <CompressionEnabled>false</CompressionEnabled>
                <NuGetAudit>false</NuGetAudit>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RunAnalyzers>false</RunAnalyzers>
              </PropertyGroup>
            </Project>
            """);
    }

    public static string PackageReference => $"""<PackageReference Include="AssetPipeline" Version="{Feed.Version}" />""";

    public string Root => folder.Root;

    public string this[string relativePath] => folder[relativePath];

    /// <summary>A project that references the package. A web one serves its files and nothing else.</summary>
    public Project Add(string name, string sdk = Web, string frameworks = "net10.0", bool withPackage = true)
    {
        var project = new Project(this[name], name);
        var element = frameworks.Contains(';') ? "TargetFrameworks" : "TargetFramework";
        project.Write($"{name}.csproj", $"""
            <Project Sdk="{sdk}">
              <PropertyGroup><{element}>{frameworks}</{element}><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
            </Project>
            """);
        if (sdk == Web)
        {
            project.Write("Program.cs", "var app = WebApplication.Create(args); app.MapStaticAssets(); app.Run();");
        }

        if (sdk == Razor)
        {
            project.AddItems("""<FrameworkReference Include="Microsoft.AspNetCore.App" />""");
        }

        return withPackage ? project.AddItems(PackageReference) : project;
    }

    /// <summary>A project from one of the SDK's templates.</summary>
    public Project New(string template, string name, params string[] options)
    {
        Run(["new", template, "-o", name, "--no-restore", "--no-update-check", .. options]).AssertSuccess();
        return Open(name, name);
    }

    public Project Open(string directory, string name) => new(this[directory], name);

    public CommandResult Run(params string[] arguments) => Command.Run(Dotnet.Start(Root, arguments));

    public void Dispose() => folder.Dispose();
}
