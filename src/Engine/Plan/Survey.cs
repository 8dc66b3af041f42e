using System.Text.Json.Serialization;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Plan;

/// <summary>What planning needs to know from the pixels. It is cached, so a warm build decodes nothing.</summary>
/// <param name="Picture">The size after the operations that come before the resize.</param>
/// <param name="Focus">The point of that picture which crops keep.</param>
/// <param name="Content">Photograph or graphic.</param>
/// <param name="Appearance">Placeholders and colours.</param>
/// <param name="Preview">A small picture for the report, as a data URI.</param>
internal sealed record Survey(
    Size Picture, FocalPoint Focus, ContentKind Content, [property: JsonPropertyName("look")] Appearance Appearance, string Preview)
{
    /// <summary>The widest output's size where it was rendered, since operations after the resize may change it.</summary>
    public Size? Rendered { get; init; }

    /// <summary>Where the focus lies in that output; null when no operation follows the resize.</summary>
    public FocalPoint? RenderedFocus { get; init; }
}
