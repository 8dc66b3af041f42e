namespace AssetPipeline.Engine.Codecs.Svg.Css;

/// <summary>Resolves the variables that have one value in the whole drawing. The others would take a browser's cascade.</summary>
internal sealed class CssVariables
{
    /// <summary>Variables made of variables can grow as fast as entities do.</summary>
    private const int MaxLength = 512, MaxChain = 32;

    private readonly Dictionary<string, HashSet<string>> _values = [];
    private readonly HashSet<string> _onRoot = [];
    private readonly Dictionary<string, string?> _resolved = [];
    private readonly HashSet<string> _resolving = [];

    public void Define(IEnumerable<CssStatement> declarations, bool isOnRoot)
    {
        foreach (var declaration in declarations)
        {
            if (declaration.Property is ['-', '-', ..] name)
            {
                _values.TryAdd(name, []);
                _values[name].Add(declaration.Value);
                if (isOnRoot)
                {
                    _onRoot.Add(name);
                }
            }
        }
    }

    /// <summary>Leaves var() where it cannot be resolved. Gives "unset" where a variable has neither a value nor a fallback.</summary>
    public string Substitute(string value)
    {
        var isUnset = false;
        var substituted = CssSyntax.ReplaceFunctions(value, (function, arguments) =>
        {
            if (function != "var")
            {
                return null;
            }

            var parts = arguments.Split(',', 2, StringSplitOptions.TrimEntries);
            var found = _values.ContainsKey(parts[0]) ? ValueOf(parts[0]) : "unset";
            var chosen = found == "unset" && parts is [_, var fallback] ? Substitute(fallback) : found;
            isUnset |= chosen == "unset";
            return chosen ?? $"var({arguments})";
        });
        return isUnset ? "unset" : substituted;
    }

    private string? ValueOf(string name)
    {
        if (_resolved.TryGetValue(name, out var known))
        {
            return known;
        }

        if (!_onRoot.Contains(name) || _values[name].Count > 1 || _resolving.Count >= MaxChain || !_resolving.Add(name))
        {
            return null;
        }

        var value = Substitute(_values[name].Single());
        _resolving.Remove(name);
        return _resolved[name] = value.Length <= MaxLength && CssSyntax.IsShallow(value) ? value : null;
    }
}
