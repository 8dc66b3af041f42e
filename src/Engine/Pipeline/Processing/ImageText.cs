using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Reads the words that an editor wrote into an image or beside it, if the item exposes them.</summary>
internal static class ImageText
{
    public static bool IsExposed(OptionValues settings) => settings.Get(MetadataOptions.Expose).HasFlag(MetadataGroups.Text);

    /// <summary>
    /// Where side files may be: darktable's photo.jpg.xmp, and then Adobe's photo.xmp, which photo.png would share.
    /// AssetPipeline.HideSources.targets keeps the same names from being published.
    /// </summary>
    public static IEnumerable<string> SideFiles(string image, OptionValues settings) => IsExposed(settings)
        ? [$"{image}.xmp", $"{image}.XMP", Path.ChangeExtension(image, "xmp"), Path.ChangeExtension(image, "XMP")]
        : [];

    public static EditorialText Read(OpenImage image, ImageJob job)
    {
        if (!IsExposed(job.Settings.Own))
        {
            return EditorialText.None;
        }

        // Where names ignore case, both spellings are one file.
        var found = SideFiles(job.File.Path, job.Settings.Own).Where(File.Exists).Distinct(StringComparer.OrdinalIgnoreCase);
        return image.Metadata.Text(found.Select(path => SourceMetadata.OfSideFile(ReadSideFile(image, path))));
    }

    private static byte[] ReadSideFile(OpenImage image, string path)
    {
        byte[] bytes = [];
        string? problem;
        try
        {
            bytes = File.ReadAllBytes(path);
            problem = XmpReader.Damage(bytes);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            problem = e.Message;
        }

        if (problem is not null)
        {
            image.Warn(MetadataProblems.BadSideFile(Path.GetFileName(path), problem));
        }

        return bytes;
    }
}
