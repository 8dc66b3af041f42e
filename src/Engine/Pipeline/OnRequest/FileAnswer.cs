using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>What one URL serves. With neither bytes nor a failure, the published site has no such file.</summary>
/// <param name="Path">From the application's web root, with any library's base.</param>
internal sealed record FileAnswer(string Path)
{
    public byte[]? Bytes { get; init; }

    public string MediaType { get; init; } = "";

    public Diagnostic? Failure { get; init; }

    /// <summary>Set where the site's rules for the source hold for this file too.</summary>
    public GuardingSource? Source { get; init; }
}

/// <param name="Path">Of the source, from the application's web root.</param>
/// <param name="Length">Of the source as it was read.</param>
/// <param name="Sha256">Likewise.</param>
/// <param name="Format">Of the file that was made from it.</param>
internal sealed record GuardingSource(string Path, long Length, string Sha256, ImageFormat Format);
