using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Usage;

/// <summary>Finds the code that can lead from a path to an image's variants: tag helpers, components, upgrading and look-ups.</summary>
internal sealed class PathReaders(string[] classNames)
{
    private const string Names = @"\b(?:AssetPipeline|ImageHtml|UpgradeImages|ToPictures|ImageCatalog)\b";

    /// <summary>Many sites have a Picture of their own, so ours counts only where it stands as a component.</summary>
    private const string Components = @"(?:(?<!\w)<|Component\w*<|typeof\s*\()\s*Picture(?:Source)?\b|<Picture(?:Source)?\s+[@\w]";

    private readonly Regex pattern = new($@"{Names}|{Components}|\b(?:{string.Join("|", classNames.Select(Regex.Escape))})\s*\.\s*Find\b");

    public IEnumerable<ImageUse> In(string code) => pattern.IsMatch(code) ? [new(UseKind.PathReader, "", "")] : [];
}
