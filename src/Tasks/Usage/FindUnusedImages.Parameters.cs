using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

public sealed partial class FindUnusedImages
{
    /// <summary>The ImageAsset items.</summary>
    public ITaskItem[] Images { get; set; } = [];

    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The project's items, some of which may be linked from other folders.</summary>
    public ITaskItem[] ProjectFiles { get; set; } = [];

    /// <summary>The ProjectReference items, the indirect ones included.</summary>
    public ITaskItem[] ReferencedProjects { get; set; } = [];

    /// <summary>The folders in AssetPipelineUsedBy.</summary>
    public string[] UsedBy { get; set; } = [];

    /// <summary>The Using items.</summary>
    public ITaskItem[] Usings { get; set; } = [];

    /// <summary>AssetPipelineClassName, which may be blank.</summary>
    public string ClassName { get; set; } = "";

    /// <summary>AssetPipelineStylesheet, which may be blank.</summary>
    public string Stylesheet { get; set; } = "";

    /// <summary>AssetPipelineLighten, which may be blank.</summary>
    public string Lighten { get; set; } = "";

    /// <summary>Whether to leave nothing out, and only say so where no page can fetch a variant.</summary>
    public bool OnlyAdvises { get; set; }

    /// <summary>Whether the project is an application, and not part of one.</summary>
    public bool IsRoot { get; set; }

    /// <summary>The full path of the file that keeps each source's mentions until it changes.</summary>
    [Required]
    public string RecordFile { get; set; } = "";

    /// <summary>The paths under wwwroot of the images that no source names, sorted.</summary>
    [Output]
    public ITaskItem[] Unused { get; set; } = [];
}
