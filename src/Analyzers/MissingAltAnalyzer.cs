using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace AssetPipeline.Analyzers;

/// <summary>
/// Fails the build for a picture that is sure to lack alternative text. It reads the C# that Razor generates, and
/// stays silent wherever it cannot be sure.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingAltAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "AP5101", "A picture needs alternative text",
        "The picture of {0} has no alternative text. Set Alt on the tag or on the ImageAsset item; Alt=\"\" marks decoration.",
        "Accessibility", DiagnosticSeverity.Error, isEnabledByDefault: true);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.GenericName);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (RazorTag.Read((GenericNameSyntax)context.Node, context.SemanticModel) is { Image: { } image, MayHaveAlt: false }
            && LacksAlt(image, context.SemanticModel))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, image.GetLocation(), image.ToString()));
        }
    }

    /// <summary>The generated class marks the images that have no Alt, neither on the item nor on any preset.</summary>
    private static bool LacksAlt(ExpressionSyntax expression, SemanticModel model) => model.GetSymbolInfo(expression).Symbol switch
    {
        IPropertySymbol { IsStatic: true } image => image.GetAttributes().Any(a => a.AttributeClass?.Name == "AssetPipelineNoAltAttribute"),
        IPropertySymbol { ContainingType.ContainingType.Name: "_Presets" } =>
            expression is MemberAccessExpressionSyntax preset && LacksAlt(preset.Expression, model),
        _ => false,
    };
}
