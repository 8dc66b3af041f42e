using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Everything besides the pixels that decides one output's bytes.</summary>
internal sealed record EncodeRequest(ImageFormat Format)
{
    /// <summary>Null aims at <see cref="TargetScore"/>.</summary>
    public int? Quality { get; init; }

    public double TargetScore { get; init; } = 70;

    /// <summary>The target that sets the lowest quality for flat and smooth pictures. Null means <see cref="TargetScore"/>.</summary>
    public double? FloorScore { get; init; }

    public Effort Effort { get; init; } = Effort.Balanced;

    public ContentKind Content { get; init; }

    /// <summary>Shows through where the format cannot hold transparency.</summary>
    public Rgba Background { get; init; } = Rgba.White;

    /// <summary>Null means the format's defaults.</summary>
    public EncoderSettings? Encoder { get; init; }

    public ByteLimit? Limit { get; init; }

    /// <summary>What the same pixels scored in this format at another quality. With it, one encode is enough and is not measured.</summary>
    public (int Quality, double Score)? Sibling { get; init; }
}

/// <summary>Lowers the quality until the output fits. When even the floor does not fit, the floor's result stands.</summary>
internal readonly record struct ByteLimit(long Bytes, int QualityFloor);

internal enum ContentKind { Photo, Graphic }

/// <param name="Bytes">The file, with no metadata but a colour profile where the raster has one.</param>
/// <param name="Quality">The encoder's quality number; null when lossless.</param>
/// <param name="Score">SSIMULACRA 2 as measured, 100 when lossless; null when it was not measured.</param>
internal sealed record EncodedImage(byte[] Bytes, int? Quality, double? Score)
{
    /// <summary>This, unless giving up some fidelity for <paramref name="lossier"/> saves at least a tenth of the bytes.</summary>
    public EncodedImage OrClearlySmaller(EncodedImage lossier) => lossier.Bytes.Length * 10L <= Bytes.Length * 9L ? lossier : this;
}
