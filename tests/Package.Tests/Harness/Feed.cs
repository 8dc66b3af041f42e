using System.Reflection;

[assembly: AssemblyFixture(typeof(Feed))]

namespace AssetPipeline.Package.Tests.Harness;

/// <summary>The three packages, packed once for the whole run, and a private folder to restore them into.</summary>
public sealed class Feed : IDisposable
{
    private static readonly TempFolder Folder = new();
    private static readonly Lazy<string> Packed = new(Pack);

    public static string Version => Metadata("PackageVersion");

    public static string MachinePackages => Metadata("MachinePackages");

    public static string Location => Packed.Value;

    /// <summary>The machine's own packages serve as a fallback, which saves downloads and never gains one of ours.</summary>
    public static string NuGetConfig => Config(Location, $"""<add key="machine" value="{MachinePackages}" />""");

    public void Dispose() => Folder.Dispose();

    private static string Pack()
    {
        // While working on a test, point this at the output of an earlier `dotnet pack -c Release`.
        var feed = Environment.GetEnvironmentVariable("ASSETPIPELINE_TEST_FEED");
        if (feed is null)
        {
            feed = Folder["feed"];

            // From a copy, because other tests build the checkout at the same time.
            CopySources(new(Outside.RepositoryRoot), Folder["clone"]);
            Command.Run(Dotnet.Start(Folder["clone"], "pack", "-c", "Release", "-o", feed)).AssertSuccess();
        }

        // Unpacked first and with no fallback, so that a package of the same version on this machine cannot stand in.
        Directory.CreateDirectory(Folder["unpack"]);
        File.WriteAllText(Folder["unpack/nuget.config"], Config(feed, ""));
        File.WriteAllText(Folder["unpack/Unpack.csproj"], $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><PackageDownload Include="AssetPipeline;AssetPipeline.Formats" Version="[{Version}]" /></ItemGroup>
            </Project>
            """);
        Command.Run(Dotnet.Start(Folder["unpack"], "restore", "--source", feed)).AssertSuccess();
        return feed;
    }

    private static void CopySources(DirectoryInfo source, string destination)
    {
        Directory.CreateDirectory(destination);
        foreach (var entry in source.GetFileSystemInfos()
            .Where(entry => entry.Name is not ("bin" or "obj" or ".git" or ".vs" or "node_modules")))
        {
            if (entry is DirectoryInfo folder)
            {
                CopySources(folder, Path.Combine(destination, entry.Name));
            }
            else
            {
                File.Copy(entry.FullName, Path.Combine(destination, entry.Name));
            }
        }
    }

    private static string Config(string feed, string fallback) => $"""
        <configuration>
          <config><add key="globalPackagesFolder" value="{Folder["packages"]}" /></config>
          <packageSources><add key="packed" value="{feed}" /></packageSources>
          <fallbackPackageFolders>{fallback}</fallbackPackageFolders>
        </configuration>
        """;

    private static string Metadata(string key) =>
        typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value;
}
