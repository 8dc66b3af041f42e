using System.Text.RegularExpressions;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Reads a private host's header straight from the environment, so that it passes through no MSBuild log and no file.</summary>
internal static partial class SecretHeader
{
    public static (string Name, string Value)? For(IEnumerable<RemoteImage> images)
    {
        if (images.FirstOrDefault(image => image.HeaderVariable.Length > 0) is not { } image)
        {
            return null;
        }

        var text = Environment.GetEnvironmentVariable(image.HeaderVariable)?.Trim() ?? "";
        return Header().Match(text) is { Success: true } header
            ? (header.Groups[1].Value, header.Groups[2].Value)
            : throw new DiagnosticException(RemoteProblems.NoHeader(image.Address, image.HeaderVariable, isSet: text.Length > 0));
    }

    [GeneratedRegex(@"^([A-Za-z0-9_-]+): *([!-~][ -~]*)\z")]
    private static partial Regex Header();
}
