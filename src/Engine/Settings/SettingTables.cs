using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>Every item metadata name and every property.</summary>
internal static class SettingTables
{
    /// <summary>The classes that declare each format's encoder options.</summary>
    public static readonly Type[] EncoderGroups = [.. ImageFormats.All.Select(format => format.OptionGroup).OfType<Type>()];

    public static readonly OptionTable Image = new(
        [typeof(SizeOptions), typeof(OutputOptions), typeof(WatermarkOptions), typeof(CardOptions), typeof(MetadataOptions), .. EncoderGroups]);

    public static readonly OptionTable Project = new(typeof(ProjectOptions));
}
