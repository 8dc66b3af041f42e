using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AssetPipeline.Analyzers;

/// <summary>Warns of a picture tag that Razor took for plain HTML, which a browser would show as nothing at all.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnboundPictureAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "AP5102", "The picture tag helper is not added",
        "{0} has a <picture image> tag that stays plain HTML. Add '@addTagHelper *, AssetPipeline' to _ViewImports.cshtml.",
        "Usage", DiagnosticSeverity.Warning, isEnabledByDefault: true);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.StringLiteralExpression);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is LiteralExpressionSyntax { Parent.Parent.Parent: InvocationExpressionSyntax call } literal
            && call.Expression is IdentifierNameSyntax { Identifier.Text: "WriteLiteral" }
            && literal.Token.ValueText.IndexOf("<picture image=", StringComparison.OrdinalIgnoreCase) >= 0)
        {
            // Literal markup has no line of the view attached to it; the checksum at the top of the generated file names the view.
            var checksum = literal.SyntaxTree.GetRoot(context.CancellationToken).GetFirstDirective() as PragmaChecksumDirectiveTriviaSyntax;
            context.ReportDiagnostic(Diagnostic.Create(Rule, Location.None, checksum?.File.ValueText ?? "A view"));
        }
    }
}
