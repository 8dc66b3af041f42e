using System.Text;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Tests.Docs;

/// <summary>Writes docs/reference.md from the tables that the engine parses with.</summary>
internal static class ReferencePage
{
    public static string Write()
    {
        var page = new StringBuilder($"""
            # Reference

            <!-- Generated from the option tables: run the tests with {ReferenceTests.UpdateVariable}=1 to rewrite it. -->

            `ImageAsset` and `ImagePreset` items take the metadata below. Names and values ignore case and surrounding spaces, and
            lists take `;`, `,` or spaces. Decimals take a point in every locale. An empty value means the default.

            On a preset, *inherited* metadata comes from its image unless the preset has its own, *image only* metadata is an error,
            and the rest starts from the default. [Recipes](recipes.md) shows them in use.

            """);
        (string, Type[])[] groups =
        [
            ("Sizes and edits", [typeof(SizeOptions)]), ("Outputs", [typeof(OutputOptions)]), ("Watermarks", [typeof(WatermarkOptions)]),
            ("Social cards", [typeof(CardOptions)]), ("Metadata", [typeof(MetadataOptions)]),
            ("Encoders", SettingTables.EncoderGroups), ("Properties", [typeof(ProjectOptions)]),
        ];
        foreach (var (title, group) in groups)
        {
            Table(page, title, "Name | Default | Takes | Meaning", group.SelectMany(OptionTable.DeclaredIn).Select(option =>
                $"`{option.Name}` | {Code(option.DefaultText)} | {option.Expected} | {option.Help}{(option.IsInherited ? " *Inherited.*" : option.IsImageOnly ? " *Image only.*" : "")}"));
        }

        page.Append("\n`EnableDefaultImageAssets` is in [Projects](projects.md), and `AssetPipelineServerProject` in [Markup](markup.md#interactive-components).\n");
        Table(page, "Operations", "Operation | Meaning | Values", Operation.All.Select(operation =>
            $"`{operation.Usage}` | {operation.Help} | {string.Join("<br>", operation.Parameters.Select(Describe))}"));
        page.Append("""

            Values go by position or by name, as in `sharpen(jagged=3)`. Those in square brackets may be left out. Quote a file's name if it
            holds a comma. An operation before the resize counts the source's pixels, and one after it those of each output.

            """);
        Table(page, "Built-in presets", "Name | Settings", PresetTable.BuiltIn.Select(preset =>
            $"`{preset.Name}` | {string.Join(' ', preset.Settings.Split('|').Select(Code))}"));
        return page.Append("\n`<ImagePreset Include>` with one of these names replaces it, and `<ImagePreset Update>` changes single settings.\n").ToString().ReplaceLineEndings("\n");
    }

    private static string Describe(Option parameter) =>
        $"{parameter.Name}: {parameter.Expected.Replace(", or None", "")}{(parameter.DefaultText is null or "None" ? "" : $" (default {parameter.DefaultText})")}";

    private static string Code(string text) => string.IsNullOrEmpty(text) ? "" : $"`{text}`";

    private static void Table(StringBuilder page, string title, string header, IEnumerable<string> rows)
    {
        string[] lines = [header, string.Join(" | ", header.Split('|').Select(_ => "---")), .. rows];
        page.Append("\n## ").Append(title).Append("\n\n").AppendJoin("", lines.Select(line => $"| {line} |\n"));
    }
}
