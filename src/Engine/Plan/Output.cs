using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Plan;

/// <summary>A finished file.</summary>
internal sealed record Output(byte[] Bytes, Size Size, ImageFormat Format, int? Quality, double? Score);
