namespace AssetPipeline.Markup;

/// <summary>What the markup and the generated stylesheet must agree on.</summary>
internal static class Css
{
    public const string Constrained = "max-width:100%;height:auto";
    public const string FullWidth = "width:100%;height:auto";
    public const string Cover = "object-fit:cover";
    public const string Contents = "display:contents";
    public const string NoBox = "display:contents!important";

    public static IEnumerable<string> LayoutDeclarations => [Constrained, FullWidth, Cover, NoBox];

    public static string BlurDeclaration(ImageAsset image) =>
        $"background:{image.DominantColor} url({image.Placeholder}) {image.Focus?.ToString() ?? "center"}/cover no-repeat";

    public static string ColorDeclaration(ImageAsset image) => $"background-color:{image.DominantColor}";

    public static string FocusDeclaration(FocalPoint focus) => $"object-position:{focus}";

    /// <summary>:where() has no specificity, so the rules of the site win.</summary>
    public static string Rule(string declaration) => $":where(.{ClassOf(declaration)}){{{declaration}}}";

    /// <summary>Named after its declaration, so the stylesheets of several projects never disagree.</summary>
    public static string ClassOf(string declaration)
    {
        // 64-bit FNV-1a: the same in every process, which string.GetHashCode is not.
        var hash = 14695981039346656037;
        foreach (var character in declaration)
        {
            hash = (hash ^ character) * 1099511628211;
        }

        return $"ap-{(hash ^ hash >> 40) & 0xFFFFFFFFFF:x10}";
    }
}
