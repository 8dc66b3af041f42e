namespace AssetPipeline.Tool.Commands;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int SomeFileFailed = 1;
    public const int Usage = 2;

    /// <summary>SIGHUP, SIGINT, SIGTERM, and Ctrl+C on Windows.</summary>
    public static bool IsInterruption(int exitCode) => exitCode is 129 or 130 or 143 or unchecked((int)0xC000013A);
}
