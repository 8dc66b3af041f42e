using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>What MSBuild says of a project when it only evaluates it, and runs none of the project's own targets.</summary>
/// <param name="Request">The items and the properties.</param>
/// <param name="Inputs">The files that they come from.</param>
internal sealed record ProjectListing(BuildRequest Request, IReadOnlyList<FileStamp> Inputs)
{
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];
}
