using System.Text;
using System.Text.Json;

namespace AssetPipeline.Package.Tests.Harness;

internal sealed record ManifestVariant(string Url, int Width, string MediaType, string Sha256);

internal sealed record ManifestRendition(string Url, ManifestVariant[] Variants);

internal sealed record ManifestImage(string Path, ManifestRendition Image, ManifestVariant Original);

/// <summary>A user's project, driven through the dotnet command.</summary>
internal sealed class Project(string root, string name)
{
    public string Root => root;

    public string Name => name;

    public string Published => this["bin/published"];

    public string this[string relativePath] => Path.GetFullPath(Path.Combine(root, relativePath));

    public Project Write(string relativePath, string text) => Write(relativePath, Encoding.UTF8.GetBytes(text));

    public Project Write(string relativePath, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relativePath]));
        File.WriteAllBytes(this[relativePath], bytes);
        return this;
    }

    public Project Replace(string relativePath, string before, string after)
    {
        var text = File.ReadAllText(this[relativePath]);
        Assert.Contains(before, text);
        return Write(relativePath, text.Replace(before, after));
    }

    public Project Edit(string before, string after) => Replace($"{name}.csproj", before, after);

    public Project AddItems(string xml) => Edit("</Project>", $"<ItemGroup>{xml}</ItemGroup>\n</Project>");

    public Project AddProperties(string xml) => Edit("</Project>", $"<PropertyGroup>{xml}</PropertyGroup>\n</Project>");

    public CommandResult Run(params string[] arguments) => Command.Run(Dotnet.Start(root, arguments));

    public string Build(params string[] options) => Run(["build", .. options]).AssertSuccess().Output;

    /// <summary>In Debug, whose images are the quickest to make.</summary>
    public CommandResult TryPublish(params string[] options) => Run(["publish", "-c", "Debug", "-o", Published, .. options]);

    public string Publish(params string[] options) => TryPublish(options).AssertSuccess().Output;

    public CommandResult TryPack(params string[] options) => Run(["pack", "-c", "Debug", "-o", this["bin/packed"], .. options]);

    /// <summary>Returns the files in the package.</summary>
    public Files Pack(params string[] options)
    {
        TryPack(options).AssertSuccess();
        return Files.InArchive(Directory.GetFiles(this["bin/packed"], "*.nupkg").Single());
    }

    public string Obj(string relativePath = "", string build = "Debug/net10.0") => this[$"obj/{build}/assetpipeline/{relativePath}"];

    public ManifestImage[] Manifest(string build = "Debug/net10.0")
    {
        using var manifest = JsonDocument.Parse(File.ReadAllText(Obj("manifest.json", build)));
        return manifest.RootElement.GetProperty("images").Deserialize<ManifestImage[]>(JsonSerializerOptions.Web);
    }

    /// <summary>The last Debug build, as `dotnet run` starts it.</summary>
    public Task<RunningApp> StartBuilt(params string[] arguments) =>
        RunningApp.Start(Dotnet.Start(root, [$"bin/Debug/net10.0/{name}.dll", "--environment", "Development", .. arguments]));

    public Task<RunningApp> StartPublished() => RunningApp.Start(Dotnet.Start(Published, $"{name}.dll"));
}
