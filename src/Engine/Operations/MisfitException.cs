namespace AssetPipeline.Engine.Operations;

/// <summary>An operation's arguments do not fit the picture that reached it.</summary>
/// <param name="problem">Words that follow the quoted operation.</param>
/// <param name="fix">A sentence, in which "it" is the picture.</param>
internal sealed class MisfitException(string problem, string fix) : Exception(problem)
{
    public string Fix { get; } = fix;
}
