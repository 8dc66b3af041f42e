using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

internal static class ImageFailure
{
    /// <summary>Whether the source itself is at fault, rather than a setting or the machine.</summary>
    public static bool IsUnreadable(Diagnostic problem) =>
        problem.Code.StartsWith("AP2", StringComparison.Ordinal)
            || problem.Code is PipelineProblems.CrashCode or PipelineProblems.TimeoutCode;

    public static bool IsTolerated(ImageJob job, Diagnostic problem) =>
        IsUnreadable(problem) && job.Settings.Own.Get(OutputOptions.OnError) == OnError.Warn
            && !job.Settings.IsWatermarked && !job.IsOnlyChecked;

    public static Diagnostic Describe(Exception failure) =>
        failure is DiagnosticException known ? known.Diagnostic : PipelineProblems.Unexpected(failure);
}
