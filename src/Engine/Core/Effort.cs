namespace AssetPipeline.Engine.Core;

/// <summary>How much time the encoders may spend on saving bytes.</summary>
internal enum Effort { Fast, Balanced, Max }
