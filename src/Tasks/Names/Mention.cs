namespace AssetPipeline.Tasks.Names;

/// <summary>A simple name in code, which the compiler will look up.</summary>
/// <param name="Name">The name.</param>
/// <param name="Scope">Where it is looked up.</param>
/// <param name="Member">What follows it after a dot, if anything.</param>
/// <param name="IsTag">Whether it is the name of a tag in a Razor component.</param>
/// <param name="IsValue">Whether it stands where no type or namespace can.</param>
internal sealed record Mention(string Name, Scope Scope, string? Member = null, bool IsTag = false, bool IsValue = false);
