using System.ComponentModel;

namespace AssetPipeline.Catalog;

/// <summary>For generated code: lets a path in markup find an assembly's images, with nothing to register.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public abstract class ImageCatalogAttribute : Attribute
{
    /// <summary>The assembly's images.</summary>
    public abstract ImageCatalog Catalog { get; }
}
