namespace AssetPipeline.Engine.Core;

/// <summary>Ends the work on one image with a diagnostic.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic, Exception? inner = null) : Exception(diagnostic.Message, inner)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
