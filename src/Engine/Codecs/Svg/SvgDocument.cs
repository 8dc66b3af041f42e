namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>The parts of an SVG that a browser uses.</summary>
/// <param name="Root">The svg element.</param>
/// <param name="HasDeclaration">Whether it begins with an XML declaration.</param>
/// <param name="StyleSheetLinks">The content of each xml-stylesheet instruction.</param>
internal sealed record SvgDocument(SvgElement Root, bool HasDeclaration, List<string> StyleSheetLinks);
