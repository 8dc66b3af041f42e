using System.Globalization;
using AssetPipeline.Engine.Tags.Directories;
using MetadataExtractor.Formats.Exif;
using MetadataExtractor.IO;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Each maker's own tags, through MetadataExtractor. They hold serial numbers and places under many names.</summary>
internal static class MakerNotes
{
    public static List<(string Name, string Value)> Read(ExifDirectories exif)
    {
        List<(string, string)> values = [];
        if (exif.Exif?[TiffFile.MakerNote] is null)
        {
            return values;
        }

        // The library words its values in the current culture.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var directories = new ExifReader().Extract(new ByteArrayReader(exif.File!.Bytes.ToArray()));
            foreach (var directory in directories.Where(directory =>
                directory.GetType().Namespace!.EndsWith(".Makernotes", StringComparison.Ordinal)))
            {
                foreach (var tag in directory.Tags.Where(tag => tag.HasName))
                {
                    if (Describe(tag) is { } value)
                    {
                        values.Add(("MakerNote:" + string.Concat(tag.Name.Where(char.IsAsciiLetterOrDigit)), value));
                    }
                }
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The library throws many kinds of exception on damage, and damaged metadata must not fail an image.
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        return values;
    }

    private static string? Describe(MetadataExtractor.Tag tag)
    {
        try
        {
            return TagText.Clean(tag.Description);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return null;
        }
    }
}
