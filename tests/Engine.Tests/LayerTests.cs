using System.Text.RegularExpressions;
using AssetPipeline.Engine.Codecs;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace AssetPipeline.Engine.Tests;

/// <summary>Reads the compiled assemblies, so a use counts however the source spells it.</summary>
public class LayerTests
{
    private const string Root = "AssetPipeline.Engine.";

    private static readonly string[] Order =
    [
        "Core", "Options", "Imaging", "Tags", "Codecs", "Operations", "Settings",
        "Source", "Plan", "Cache", "Render", "Encode", "Manifest", "Pipeline",
    ];

    public static TheoryData<string, string[]> Projects => new()
    {
        { "Engine", Order },
        { "Runtime", ["Model", "Worker", "Catalog", "Markup", "Upgrading", "Serving", "Development", "Blazor", "Mvc", "Hosting"] },
        { "Tasks", ["Core", "Select", "Names", "Usage", "Process", "Remote", "Publish"] },
    };

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_before_it(string project, string[] order)
    {
        var ranks = TypesByFolder(project).ToLookup(type => type.Name, type => Array.IndexOf(order, type.Folder));
        var uses = Uses(project).Where(use => ranks.Contains(use.User) && ranks.Contains(use.Used)).ToList();

        Assert.Equal(order.Order(), TypesByFolder(project).Select(type => type.Folder).Distinct().Order());
        Assert.Contains(uses, use => ranks[use.Used].Min() < ranks[use.User].Min());
        Assert.All(uses, use => Assert.True(ranks[use.Used].Min() <= ranks[use.User].Min(), $"{use.User} uses {use.Used}"));
    }

    [Fact]
    public void Only_Shared_is_linked_into_other_projects()
    {
        var links = Directory.GetDirectories(Path.Combine(Outside.RepositoryRoot, "src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"<Compile Include=""([^""]*)"))
            .SelectMany(link => link.Groups[1].Value.Split(';')).Where(link => link.StartsWith("..", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.StartsWith("../Shared/", link));
    }

    [Fact]
    public void Every_image_that_the_build_finds_by_default_is_known_by_its_extension()
    {
        var globs = Regex.Matches(File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "build", "AssetPipeline.props")), @"\*\.\w+");

        Assert.NotEmpty(globs);
        Assert.All(globs, glob => Assert.True(ImageExtensions.MayBeImage(glob.Value), glob.Value));
    }

    [Fact]
    public void Each_file_has_its_folders_namespace()
    {
        var engine = Path.Combine(Outside.RepositoryRoot, "src", "Engine");
        var folders = Directory.GetDirectories(engine).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj")).ToList();

        Assert.Equal(Order.Order(), folders.Select(Path.GetFileName).Order());
        Assert.All(folders.SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)), file =>
        {
            var folder = Path.GetRelativePath(engine, Path.GetDirectoryName(file)).Replace(Path.DirectorySeparatorChar, '.');
            Assert.Contains($"namespace {Root}{folder};", File.ReadAllText(file));
        });
    }

    /// <summary>From the sources, because public types keep namespaces that do not tell their folder.</summary>
    private static IEnumerable<(string Name, string Folder)> TypesByFolder(string project)
    {
        var root = Path.Combine(Outside.RepositoryRoot, "src", project);
        return from file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
               let folder = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0]
               where folder is not ("bin" or "obj")
               let text = File.ReadAllText(file)
               let space = Regex.Match(text, @"(?m)^namespace (.+);").Groups[1].Value
               from type in Regex.Matches(text, @"(?m)^(?:public|internal) (?:[a-z]+ )*(?:class|record|struct|enum|interface) (\w+)")
               select ($"{space}.{type.Groups[1]}", folder);
    }

    private static List<(string User, string Used)> Uses(string project)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        using var module = ModuleDefinition.ReadModule(project switch
        {
            "Engine" => typeof(ImageFormats).Assembly.Location,
            "Runtime" => typeof(ImageAsset).Assembly.Location,
            _ => Path.Combine(Outside.RepositoryRoot, "src", project, "bin", configuration, "netstandard2.0", "AssetPipeline.Tasks.dll"),
        });
        return [.. module.GetTypes().SelectMany(type => Named(type).SelectMany(Parts), (type, used) => (Outermost(type), Outermost(used))).Distinct()];
    }

    private static string Outermost(TypeReference type) => type.FullName.Split('/', '`')[0];

    private static IEnumerable<TypeReference> Named(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(Signature),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).SelectMany(Named),
    ];

    private static IEnumerable<TypeReference> Named(Instruction instruction) => instruction.Operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => [method.DeclaringType, .. Signature(method), .. (method as GenericInstanceMethod)?.GenericArguments ?? []],
        _ => [],
    };

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        null => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapper => Parts(wrapper.ElementType),
        _ => [type],
    };
}
