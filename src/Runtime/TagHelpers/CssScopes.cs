using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace AssetPipeline.TagHelpers;

/// <summary>
/// Razor leaves a view's CSS isolation attribute off any element that has a tag helper, so merely looking at an img would take
/// its styles away. The application's bundle tells which attribute each view has.
/// </summary>
internal static partial class CssScopes
{
    private static readonly ConditionalWeakTable<IWebHostEnvironment, Dictionary<string, string>> ByApplication = [];

    public static string? Of(ViewContext view) =>
        view.ExecutingFilePath is { } path
        && view.HttpContext.RequestServices?.GetService(typeof(IWebHostEnvironment)) is IWebHostEnvironment host
            ? ByApplication.GetValue(host, Read).GetValueOrDefault(path)
            : null;

    private static Dictionary<string, string> Read(IWebHostEnvironment host)
    {
        var scopes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (host.WebRootFileProvider.GetFileInfo($"{host.ApplicationName}.styles.css") is { Exists: true } bundle)
        {
            using var reader = new StreamReader(bundle.CreateReadStream());
            var parts = FileComment().Split(reader.ReadToEnd());
            foreach (var pathAndRules in parts.Skip(1).Chunk(2))
            {
                if (Scope().Match(pathAndRules[1]) is { Success: true } scope)
                {
                    scopes[pathAndRules[0]] = scope.Groups[1].Value;
                }
            }
        }

        return scopes;
    }

    [GeneratedRegex(@"/\* (?:_content/[^/]+)?(/.+?)\.rz\.scp\.css \*/")]
    private static partial Regex FileComment();

    [GeneratedRegex(@"\[(b-[a-z0-9]{10})\]")]
    private static partial Regex Scope();
}
