namespace AssetPipeline.Engine.Core;

/// <summary>What stands in for a picture until it has loaded, and its colours.</summary>
internal sealed record Appearance(
    string BlurHash, string ThumbHash, string Placeholder, string DominantColor, ImageColors Colors, bool IsTransparent);
