using System.Collections;
using System.Xml.Linq;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>Evaluates the project once more with some further ImageAsset items, to learn what its lines say of those paths.</summary>
internal static class ItemProbe
{
    public const string Id = "AssetPipelineSpelling";

    private const string Target = "_AssetPipelineListSpellings";

    /// <summary>Each probe as the project leaves it, null if removed. Null when MSBuild has reported an error.</summary>
    public static Dictionary<string, ITaskItem?>? Evaluate(IBuildEngine engine, string projectFile, string probeFile, IEnumerable<string> wanted)
    {
        var paths = wanted.Distinct().ToList();
        var probes = paths.Select((path, index) =>
            new XElement("ImageAsset", new XAttribute("Include", MSBuildText.Escape(path)), new XAttribute(Id, index)));
        var text = new XElement("Project", new XElement("ItemGroup", probes)).ToString();
        if (!File.Exists(probeFile) || File.ReadAllText(probeFile) != text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(probeFile));
            File.WriteAllText(probeFile, text, Line.Utf8);
        }

        var outputs = new Hashtable();
        var properties = new Hashtable { ["_AssetPipelineSpellings"] = MSBuildText.Escape(probeFile) };
        if (!engine.BuildProjectFile(projectFile, [Target], properties, outputs))
        {
            return null;
        }

        var survivors = ((ITaskItem[])outputs[Target]).ToLookup(item => Line.Number(item.GetMetadata(Id)));
        return Enumerable.Range(0, paths.Count).ToDictionary(index => paths[index], index => (ITaskItem?)survivors[index].FirstOrDefault());
    }
}
