using System.Text;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Codecs.Svg.Minifying;

/// <summary>Writes a path's commands and numbers without the separators, zeros and repeated letters that a reader does not need.</summary>
internal sealed partial class PathData(string data)
{
    private readonly StringBuilder _short = new(data.Length);
    private int _position;
    private string? _lastNumber;

    /// <summary>A path with a mistake stays as it is, since renderers differ in how much of it they draw.</summary>
    public static string Shorten(string data) => new PathData(data).Rewrite() is { } shorter && shorter.Length < data.Length ? shorter : data;

    /// <summary>One letter for each argument: n is a number, and f a flag of one digit.</summary>
    private static string? ArgumentsOf(char command) => char.ToLowerInvariant(command) switch
    {
        _ when !char.IsAscii(command) => null,
        'z' => "",
        'h' or 'v' => "n",
        'm' or 'l' or 't' => "nn",
        's' or 'q' => "nnnn",
        'c' => "nnnnnn",
        'a' => "nnnffnn",
        _ => null,
    };

    /// <summary>The command that further numbers stand for when no letter comes between.</summary>
    private static char? Continuation(char command) => command switch
    {
        'M' => 'L',
        'm' => 'l',
        'Z' or 'z' => null,
        _ => command,
    };

    private string? Rewrite()
    {
        char? implied = null;
        for (SkipSpace(); _position < data.Length; SkipSpace())
        {
            var isNamed = char.IsLetter(data[_position]);
            if ((isNamed ? data[_position++] : implied) is not { } command || ArgumentsOf(command) is not { } arguments)
            {
                return null;
            }

            if (command != implied)
            {
                _short.Append(command);
                _lastNumber = null;
            }

            for (var index = 0; index < arguments.Length; index++)
            {
                if (!CopyArgument(isFlag: arguments[index] == 'f', mayFollowComma: index > 0 || !isNamed))
                {
                    return null;
                }
            }

            implied = Continuation(command);
        }

        return _short.ToString();
    }

    private bool CopyArgument(bool isFlag, bool mayFollowComma)
    {
        SkipSpace();
        if (mayFollowComma && data.AsSpan(_position) is [',', ..])
        {
            _position++;
            SkipSpace();
        }

        var match = (isFlag ? Flag() : Number()).Match(data, _position);
        if (!match.Success)
        {
            return false;
        }

        _position += match.Length;
        var number = SpareZeros().Replace(match.Value, "");

        // A sign ends the number before it, and so does a second point.
        var isApart = _lastNumber is null || number[0] == '-' || (number[0] == '.' && _lastNumber.Contains('.') && !HasExponent(_lastNumber));
        _short.Append(isApart ? "" : " ").Append(number);
        _lastNumber = number;
        return true;
    }

    private static bool HasExponent(string number) => number.AsSpan().ContainsAny('e', 'E');

    private void SkipSpace()
    {
        while (_position < data.Length && data[_position] is ' ' or '\t' or '\n' or '\r')
        {
            _position++;
        }
    }

    [GeneratedRegex(@"\G[01]")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\G[-+]?(?:[0-9]*\.[0-9]+|[0-9]+)(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    // A fraction of zeros after a digit, the zeros that end a fraction, and the zero before one.
    [GeneratedRegex(@"(?<=[0-9])\.0+$|(?<=\.[0-9]*[1-9])0+$|(?<=^-?)0(?=\.0*[1-9])")]
    private static partial Regex SpareZeros();
}
