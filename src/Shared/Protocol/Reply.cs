namespace AssetPipeline.Protocol;

/// <summary>The verbs that the worker prints.</summary>
internal static class Reply
{
    /// <summary>Images done, images in all.</summary>
    public const string Progress = "progress";

    public const string Message = "message";
    public const string Detail = "detail";

    /// <summary>Code, file, text.</summary>
    public const string Error = "error";

    /// <summary>Code, file, text.</summary>
    public const string Warning = "warning";

    /// <summary>A warning about this run alone, such as a cache that was down, which later builds do not repeat.</summary>
    public const string PassingWarning = "passing-warning";

    /// <summary>Full path, length, last write ticks.</summary>
    public const string Input = "input";

    /// <summary>Path under the output's wwwroot, fingerprint, base64 SHA-256, CopyToOutputDirectory.</summary>
    public const string Variant = "variant";

    /// <summary>Path under the output's wwwroot, fingerprint, base64 SHA-256, CopyToOutputDirectory.</summary>
    public const string FixedFile = "fixed";

    /// <summary>A source's copy in a newer format, with the same fields.</summary>
    public const string Copy = "copy";

    /// <summary>A download's full path, its path under wwwroot, the position of its item, and the hash of its URL.</summary>
    public const string Remote = "remote";

    /// <summary>Full path.</summary>
    public const string BuildFile = "build-file";

    /// <summary>The last line. Without it the reply is incomplete, whatever the exit code says.</summary>
    public const string Done = "done";
}
