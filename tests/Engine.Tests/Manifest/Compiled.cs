using System.Reflection;
using System.Runtime.Loader;
using AssetPipeline.Engine.Manifest;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AssetPipeline.Engine.Tests.Manifest;

/// <summary>The generated class, compiled as C# 11 with every warning on and XML docs checked, and then loaded.</summary>
internal sealed class Compiled
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp11, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "System.Text.Json", "AssetPipeline" }.Select(Assembly.Load)
            .Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ];

    public Compiled(IEnumerable<ManifestEntry> entries, ManifestOptions options = null, string userCode = "")
    {
        using MemoryStream image = new(), docs = new();
        var result = Compile(entries, options, userCode).Emit(image, xmlDocumentationStream: docs);

        // The SDK turns CS1701 off in every project: it says only that the runtime library was built for an older framework.
        var warnings = result.Diagnostics.Where(diagnostic => diagnostic is { Severity: >= DiagnosticSeverity.Warning, Id: not "CS1701" });
        Assert.Empty(warnings.Select(warning => warning.ToString()));
        image.Position = docs.Position = 0;
        Docs = System.Xml.Linq.XDocument.Load(docs);
        Root = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image).GetExportedTypes().Single(type => !type.IsNested);
    }

    public Type Root { get; }

    public System.Xml.Linq.XDocument Docs { get; }

    /// <summary>Each image's property by its dotted name below the class.</summary>
    public Dictionary<string, PropertyInfo> Properties => PropertiesOf(Root, "").ToDictionary();

    public static IEnumerable<string> ErrorsOf(IEnumerable<ManifestEntry> entries, string expression) =>
        Compile(entries, null, $"class User {{ object Value => {expression}; }}").GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(diagnostic => diagnostic.Id);

    public ImageAsset this[string name] => (ImageAsset)Properties[name].GetValue(null);

    public ImageAsset Find(string path) => (ImageAsset)Root.GetMethod("Find").Invoke(null, [path]);

    public IReadOnlyList<ImageAsset> All(params string[] folders) =>
        (IReadOnlyList<ImageAsset>)folders.Aggregate(Root, (type, name) => type.GetNestedType(name)).GetProperty("All").GetValue(null);

    private static CSharpCompilation Compile(IEnumerable<ManifestEntry> entries, ManifestOptions options, string userCode)
    {
        // Without the file's own pragma, so that it cannot hide a fault.
        var code = CSharpManifest.Write(entries, options ?? Results.SiteOptions).Replace("#pragma warning disable", "");
        return CSharpCompilation.Create(
            "Site", [CSharpSyntaxTree.ParseText(code, Parsing, "Images.g.cs"), CSharpSyntaxTree.ParseText(userCode, Parsing, "User.cs")],
            References, new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999));
    }

    private static IEnumerable<(string, PropertyInfo)> PropertiesOf(Type type, string prefix) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Static).Where(property => property.PropertyType.IsAssignableTo(typeof(ImageAsset)))
            .Select(property => (prefix + property.Name, property))
            .Concat(type.GetNestedTypes().SelectMany(nested => PropertiesOf(nested, $"{prefix}{nested.Name}.")));
}
