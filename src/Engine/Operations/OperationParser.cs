using System.Text.RegularExpressions;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

/// <summary>Reads text such as <c>rotate(90) resize sharpen(sigma=1.2)</c>.</summary>
internal static partial class OperationParser
{
    public static readonly Parser<OperationList> Parser =
        new Parser<OperationList>("operations such as rotate(90) resize sharpen(1.2)", Read).Or("None", new([]));

    private static OperationList Read(Token text)
    {
        var words = text.SplitList();
        var calls = new List<OperationCall>();
        for (var i = 0; i < words.Count; i++)
        {
            var written = words[i];
            if (i + 1 < words.Count && words[i + 1].Text.StartsWith('('))
            {
                written = text.Slice(written.Offset - text.Offset, words[++i].Offset - text.Offset + words[i].Text.Length);
            }

            var call = ReadCall(written);
            if (call.Operation is Resize or Gamma && calls.Any(earlier => earlier.Operation == call.Operation))
            {
                throw new BadValueException(written, "can be used only once");
            }

            calls.Add(call);
        }

        return new(calls);
    }

    private static OperationCall ReadCall(Token written)
    {
        var open = written.Text.IndexOf('(');
        var name = open < 0 ? written : written.Slice(0, open);
        var names = Operation.All.Select(operation => operation.Name).ToList();
        var operation = Operation.All.FirstOrDefault(operation => name.Is(operation.Name));
        if (operation is null)
        {
            var hint = Spelling.Suggestion(name.Text, names);
            throw new BadValueException(name, "is not an operation") { Hint = hint, Expected = Spelling.OneOf(names) };
        }

        if (open >= 0 && !written.Text.EndsWith(')'))
        {
            throw Misuse(written, "lacks its closing bracket", operation);
        }

        var arguments = ReadArguments(operation, open < 0 ? new Token("") : written.Slice(open + 1, written.Text.Length - 1), written);
        return operation.Parameters.FirstOrDefault(parameter => parameter.DefaultText is null && !arguments.IsSet(parameter)) is { } missing
            ? throw Misuse(written, $"lacks its {missing.Name}", operation)
            : new(operation, arguments, written);
    }

    private static OptionValues ReadArguments(Operation operation, Token text, Token written)
    {
        // sharpen(1,5) could be 1.5, or 1 and 5.
        if (TwoWholeNumbers().IsMatch(text.Text) && operation.Parameters is [Option<double> or Option<double?>, ..]
            && operation.Parameters.Skip(1).All(parameter => parameter.DefaultText is not null))
        {
            throw Numbers.AmbiguousComma(text);
        }

        // Leaving the gap out would hand the next value to the wrong parameter.
        if (SkippedValue().IsMatch(text.Text))
        {
            throw Misuse(written, "skips a value; to leave one out, name those after it, as in name=1", operation);
        }

        var (unnamed, named) = (new List<Token>(), new List<(Option Parameter, Token Value)>());
        foreach (var part in text.Split(c => c is ',' or ';'))
        {
            if (part.SplitPair() is var (name, value) && name.Text.All(char.IsAsciiLetter))
            {
                var parameter = operation.Parameters.FirstOrDefault(parameter => name.Is(parameter.Name));
                named.Add((parameter ?? throw Misuse(name, "is not a parameter", operation), value));
            }
            else
            {
                unnamed.Add(part);
            }
        }

        var values = new Dictionary<Option, object?>();
        var arranged = operation.Arrange(unnamed) ?? throw Misuse(written, "has too many values", operation);
        foreach (var (parameter, value) in arranged.Concat(named))
        {
            if (!values.TryAdd(parameter, ReadArgument(operation, parameter, value)))
            {
                throw Misuse(value, $"gives {parameter.Name} a second time", operation);
            }
        }

        return new(values);
    }

    private static object? ReadArgument(Operation operation, Option parameter, Token value)
    {
        try
        {
            return parameter.Read(value);
        }
        catch (BadValueException bad)
        {
            var expected = $"{operation.Usage}, where {parameter.Name} is {parameter.Expected}";
            throw new BadValueException(bad.At, bad.Message) { Hint = bad.Hint, Expected = expected };
        }
    }

    private static BadValueException Misuse(Token at, string problem, Operation operation) =>
        new(at, problem) { Expected = operation.Usage };

    [GeneratedRegex(@"^-?\d+,\d+$")]
    private static partial Regex TwoWholeNumbers();

    [GeneratedRegex(@"(^|,)\s*,\s*[^,\s]")]
    private static partial Regex SkippedValue();
}
