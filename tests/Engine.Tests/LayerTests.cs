using AssetPipeline.Engine.Codecs;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace AssetPipeline.Engine.Tests;

/// <summary>Reads the compiled engine, so a use counts however the source spells it.</summary>
public class LayerTests
{
    private const string Root = "AssetPipeline.Engine.";

    private static readonly string[] Order =
    [
        "Core", "Options", "Imaging", "Tags", "Codecs", "Operations", "Settings",
        "Source", "Plan", "Cache", "Render", "Encode", "Manifest", "Pipeline",
    ];

    [Fact]
    public void A_folder_uses_only_those_before_it()
    {
        var uses = Uses();

        Assert.Contains(uses, use => FolderOf(use.User) == "Pipeline" && FolderOf(use.Used) == "Core");
        Assert.Empty(uses.Where(use => Rank(use.Used) > Rank(use.User)).Select(use => $"{use.User} uses {use.Used}"));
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

    private static int Rank(string type) => Array.IndexOf(Order, FolderOf(type));

    private static string FolderOf(string type) => type[Root.Length..].Split('.')[0];

    private static List<(string User, string Used)> Uses()
    {
        using var module = ModuleDefinition.ReadModule(typeof(ImageFormats).Assembly.Location);
        return
        [
            .. (from type in module.GetTypes()
                where IsOurs(type)
                from used in Named(type).SelectMany(Parts)
                where IsOurs(used)
                select (type.FullName, used.FullName)).Distinct(),
        ];
    }

    private static bool IsOurs(TypeReference type) => type.FullName.StartsWith(Root, StringComparison.Ordinal);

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
