using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AssetPipeline.Analyzers;

/// <summary>One Picture component or picture tag helper, read from the statements that Razor generates for it.</summary>
internal sealed class RazorTag
{
    public ExpressionSyntax? Image { get; private set; }

    public bool MayHaveAlt { get; private set; }

    /// <summary>Null unless the name is that of the call that opens such a tag.</summary>
    public static RazorTag? Read(GenericNameSyntax name, SemanticModel model)
    {
        if (name.Identifier.Text is not ("OpenComponent" or "CreateTagHelper")
            || model.GetTypeInfo(name.TypeArgumentList.Arguments[0]).Type?.ToDisplayString()
                is not ("AssetPipeline.Picture" or "AssetPipeline.TagHelpers.PictureTagHelper")
            || name.FirstAncestorOrSelf<StatementSyntax>() is not { Parent: { } block } opening)
        {
            return null;
        }

        var tag = new RazorTag();
        foreach (var statement in block.ChildNodes().SkipWhile(node => node != opening).Skip(1))
        {
            switch ((statement as ExpressionStatementSyntax)?.Expression)
            {
                case AwaitExpressionSyntax:
                case InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "CloseComponent" } }:
                    return tag;
                case AssignmentExpressionSyntax { Left: MemberAccessExpressionSyntax { Name.Identifier.Text: "Image" } } assignment:
                    tag.Image = assignment.Right;
                    break;
                case InvocationExpressionSyntax call:
                    tag.ReadCall(call, model);
                    break;
                case null:
                    return null;
            }
        }

        return null;
    }

    private void ReadCall(InvocationExpressionSyntax call, SemanticModel model)
    {
        var arguments = call.ArgumentList.Arguments.Select(argument => argument.Expression).ToList();
        var attribute = arguments.Select(argument => AttributeName(argument, model)).FirstOrDefault(text => text is not null);
        MayHaveAlt |= string.Equals(attribute, "alt", StringComparison.OrdinalIgnoreCase)
            || call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: "AddMultipleAttributes" };

        // A component's value comes wrapped in a call that checks its type.
        if (attribute == "Image" && arguments.Last() is InvocationExpressionSyntax { ArgumentList.Arguments: { Count: 1 } wrapped })
        {
            Image = wrapped[0].Expression;
        }
    }

    /// <summary>A tag helper's literal attribute is a field of the page, whose first argument is its name.</summary>
    private static string? AttributeName(ExpressionSyntax argument, SemanticModel model) =>
        model.GetSymbolInfo(argument).Symbol is IFieldSymbol { Type.Name: "TagHelperAttribute" } field
            ? field.DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax().DescendantNodes())
                .OfType<LiteralExpressionSyntax>().FirstOrDefault()?.Token.ValueText
            : model.GetConstantValue(argument).Value as string;
}
