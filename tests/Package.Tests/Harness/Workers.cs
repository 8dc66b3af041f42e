namespace AssetPipeline.Package.Tests.Harness;

/// <summary>A project's worker processes, as Linux shows them under /proc.</summary>
internal static class Workers
{
    public static string[] Of(Project project) =>
        [.. Directory.GetDirectories("/proc").Where(process => CommandLine(process).Contains(project.Obj("request.txt")))];

    /// <summary>The lines of the system's TCP and UDP tables whose sockets the process holds.</summary>
    public static string[] NetworkSockets(string process)
    {
        var held = Directory.GetFiles(Path.Combine(process, "fd")).Select(descriptor => new FileInfo(descriptor).LinkTarget).ToHashSet();
        string[] tables = ["/proc/net/tcp", "/proc/net/tcp6", "/proc/net/udp", "/proc/net/udp6"];
        bool IsHeld(string line) => held.Contains($"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]");
        return [.. tables.Where(File.Exists).SelectMany(table => File.ReadLines(table).Skip(1)).Where(IsHeld)];
    }

    private static string CommandLine(string process)
    {
        try
        {
            return File.ReadAllText(Path.Combine(process, "cmdline"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
