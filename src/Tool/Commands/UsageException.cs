using AssetPipeline.Engine.Core;

namespace AssetPipeline.Tool.Commands;

/// <summary>The command line itself is wrong, so nothing was done.</summary>
internal sealed class UsageException(params Diagnostic[] problems) : Exception(problems[0].Message)
{
    public Diagnostic[] Problems { get; } = problems;
}
