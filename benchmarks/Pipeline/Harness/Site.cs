using System.Text.Json;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>An empty web application that uses the packed package, with an image cache of its own.</summary>
internal sealed class Site
{
    public const string OnRequest = "-p:AssetPipelineOnRequest=true";

    private const string Worker = "AssetPipeline.Tool.dll";

    private readonly string _configuration;

    /// <param name="bench">The run.</param>
    /// <param name="configuration">Debug or Release.</param>
    /// <param name="items">Extra MSBuild items.</param>
    /// <param name="withPackage">False gives the same application without AssetPipeline.</param>
    public Site(Bench bench, string configuration, string items = "", bool withPackage = true)
    {
        (_configuration, Folder, Cache) = (configuration, bench.NewFolder(), bench.NewFolder());
        var package = withPackage ? $"""<PackageReference Include="AssetPipeline" Version="{Bench.Version}" />""" : "";
        File.WriteAllText(Path.Combine(Folder, "nuget.config"), bench.Once("nuget.config", () => UnpackOurs(bench)));
        File.WriteAllText(Path.Combine(Folder, "Program.cs"), "var app = WebApplication.Create(args); app.MapStaticAssets(); app.Run();");
        File.WriteAllText(Path.Combine(Folder, "Site.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
                <AssetPipelineCacheDirectory>{Cache}</AssetPipelineCacheDirectory>
              </PropertyGroup>
              <ItemGroup>{package}{items}</ItemGroup>
            </Project>
            """);
        Directory.CreateDirectory(Images);
        Meter.Run(Folder, "dotnet", ["restore"]);
    }

    public string Folder { get; }

    public string Cache { get; }

    public string Images => Path.Combine(Folder, "wwwroot", "images");

    private string Generated => Path.Combine(Folder, "obj", _configuration, "net10.0", "assetpipeline");

    /// <summary>What the pictures add to a first build with an empty cache.</summary>
    public static Run Cold(Bench bench, string pictures, string configuration, string metadata = "") =>
        bench.Once($"ours {pictures} {configuration} {metadata}", () =>
        {
            var baseline = Empty(bench, configuration);
            var site = new Site(bench, configuration, $"""<ImageAsset Update="wwwroot/images/**" {metadata} />""").Add(pictures);
            return new Run("AssetPipeline", site.Build().Less(baseline), site.Variants());
        });

    /// <summary>A first build without pictures. The median leaves out the one that starts the compiler server.</summary>
    public static Usage Empty(Bench bench, string configuration) =>
        bench.Once($"empty {configuration}", () => Usage.Median(3, () => new Site(bench, configuration).Build()));

    public static Run Scored(Bench bench, string pictures, string configuration, string metadata = "") =>
        bench.Once($"ours scored {pictures} {configuration} {metadata}", () => Cold(bench, pictures, configuration, metadata)
            .ScoredAgainst(Cold(bench, pictures, "Debug", """Formats="png" Quality="100" PngCompression="1" """).Variants, pictures));

    public Site Add(string pictures)
    {
        Array.ForEach(Directory.GetFiles(pictures), file => File.Copy(file, Path.Combine(Images, Path.GetFileName(file))));
        return this;
    }

    /// <summary>Adds the pictures over and over, named by number.</summary>
    public Site AddRepeating(string pictures, int count)
    {
        var files = Directory.GetFiles(pictures).Order(StringComparer.Ordinal).ToArray();
        for (var index = 0; index < count; index++)
        {
            var file = files[index % files.Length];
            File.Copy(file, Path.Combine(Images, $"{index}{Path.GetExtension(file)}"));
        }

        return this;
    }

    public Usage Build(params string[] options) => Dotnet("build", options);

    public Usage Publish(params string[] options) => Dotnet("publish", options);

    public IReadOnlyList<Variant> Variants()
    {
        using var manifest = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(Generated, "manifest.json")));
        return
        [
            .. from image in manifest.RootElement.GetProperty("images").EnumerateArray()
               from variant in image.GetProperty("image").GetProperty("variants").EnumerateArray()
               select new Variant(
                   Path.GetFileName(image.GetProperty("path").GetString()!),
                   variant.GetProperty("width").GetInt32(),
                   variant.GetProperty("format").GetString()!,
                   Path.Combine(Generated, "wwwroot", Uri.UnescapeDataString(variant.GetProperty("url").GetString()!))),
        ];
    }

    // Ours is unpacked first and with no fallback, so that a package of the same version on this machine cannot stand in.
    private static string UnpackOurs(Bench bench)
    {
        var (project, packages) = (bench.NewFolder(), bench.NewFolder());
        File.WriteAllText(Path.Combine(project, "nuget.config"), Config(""));
        File.WriteAllText(Path.Combine(project, "Unpack.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup><PackageDownload Include="AssetPipeline" Version="[{Bench.Version}]" /></ItemGroup>
            </Project>
            """);
        Meter.Run(project, "dotnet", ["restore", "--source", bench.Feed]);
        return Config($"""<add key="machine" value="{Bench.MachinePackages}" />""");

        string Config(string fallback) => $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{packages}" /></config>
              <fallbackPackageFolders>{fallback}</fallbackPackageFolders>
            </configuration>
            """;
    }

    private Usage Dotnet(string verb, string[] options) =>
        Meter.Run(Folder, "dotnet", [verb, "-c", _configuration, "--no-restore", .. options], Worker);
}
