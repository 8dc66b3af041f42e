using System.Drawing;
using System.Globalization;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Options;

/// <summary>Reads colours as CSS writes them.</summary>
internal static class Colors
{
    public static readonly Parser<Rgba> Parser = new("a CSS colour such as #f80, #ff880080, rgb(255, 136, 0), navy or transparent", Read);

    private static Rgba Read(Token token)
    {
        if (token.Text.StartsWith('#') || (token.Text.Length is 6 or 8 && token.Text.All(char.IsAsciiHexDigit)))
        {
            return FromHex(token);
        }

        return token.Text.StartsWith("rgb", StringComparison.OrdinalIgnoreCase) ? FromFunction(token) : FromName(token);
    }

    private static Rgba FromHex(Token token)
    {
        var digits = token.Text.TrimStart('#');
        if (digits.Length is not (3 or 4 or 6 or 8) || !digits.All(char.IsAsciiHexDigit))
        {
            throw new BadValueException(token, "is not a colour");
        }

        var pairs = digits.Length <= 4 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        var value = uint.Parse(pairs.PadRight(8, 'f'), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new((byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value);
    }

    private static Rgba FromFunction(Token token)
    {
        var open = token.Text.IndexOf('(');
        var parts = open > 0 && token.Text.EndsWith(')')
            ? token.Slice(open + 1, token.Text.Length - 1).Split(c => c == '/' || Token.IsListSeparator(c))
            : [];
        if (parts.Count is not (3 or 4))
        {
            throw new BadValueException(token, "is not a colour");
        }

        var channels = parts.Take(3).Select(part => (byte)Numbers.Whole(0, 255).Read(part)).ToArray();
        var alpha = parts.Count == 4 ? Numbers.Fraction(0, 1).Read(parts[3]) : 1;
        return new(channels[0], channels[1], channels[2], (byte)Math.Round(alpha * 255));
    }

    private static Rgba FromName(Token token)
    {
        // System colours are left out, because they differ between machines.
        var named = Enum.GetValues<KnownColor>().Select(Color.FromKnownColor).Where(color => !color.IsSystemColor).ToList();
        return named.Find(color => token.Is(color.Name)) is { IsEmpty: false } found
            ? new(found.R, found.G, found.B, found.A)
            : throw Spelling.Unknown(token, "a colour", named.Select(color => color.Name));
    }
}
