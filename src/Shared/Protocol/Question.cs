namespace AssetPipeline.Protocol;

/// <summary>
/// What a running application asks of the worker when images are made on request. A question is a number, a verb and one field.
/// Its answer is the fields named here, with that number before and after them. Answers come in any order.
/// </summary>
internal static class Question
{
    /// <summary>The application's edition of the list. Answer: the present edition, and its catalog if that is another.</summary>
    public const string List = "list";

    /// <summary>An image's path. Answer: its catalog line; or an empty field, and the error in its settings.</summary>
    public const string Describe = "describe";

    /// <summary>
    /// A URL's path. Answer: none if it is not ours; else an outcome, the file's path, the path of the file whose rules hold for it
    /// (empty for those of the variants' folder), a media type and a body in base64.
    /// </summary>
    public const string File = "file";

    /// <summary>Sent with the number of a question whose answer is no longer wanted.</summary>
    public const string Cancel = "cancel";

    /// <summary>The published site has nothing at this URL.</summary>
    public const string Dropped = "dropped";

    /// <summary>The body is a diagnostic.</summary>
    public const string Failed = "failed";

    /// <summary>The body is the file.</summary>
    public const string Made = "made";

    /// <summary>In place of a number: the worker has started, or started again after a crash, and has no question yet.</summary>
    public const string Ready = "ready";

    /// <summary>In place of a number, with a text for the application's log.</summary>
    public const string Error = "error", Warning = "warning";
}
