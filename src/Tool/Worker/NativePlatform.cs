using System.Runtime.InteropServices;

namespace AssetPipeline.Tool.Worker;

/// <summary>A platform for which libvips is published.</summary>
/// <param name="Id">As NuGet names it: <c>linux-musl-x64</c>.</param>
/// <param name="LibvipsFile">The library's file name there.</param>
internal sealed record NativePlatform(string Id, string LibvipsFile)
{
    /// <summary>Asks the process and not the machine: an emulated x64 process needs the x64 library.</summary>
    public static NativePlatform? Current => Of(
        new[] { OSPlatform.Linux, OSPlatform.Windows, OSPlatform.OSX }.FirstOrDefault(RuntimeInformation.IsOSPlatform),
        RuntimeInformation.ProcessArchitecture,
        OperatingSystem.IsLinux() && UsesMusl(RuntimeInformation.RuntimeIdentifier, ReadMemoryMap()));

    public static NativePlatform? Of(OSPlatform system, Architecture architecture, bool musl) =>
        architecture switch { Architecture.X64 => "x64", Architecture.Arm64 => "arm64", _ => null } switch
        {
            null => null,
            var cpu when system == OSPlatform.Linux => new(musl ? $"linux-musl-{cpu}" : $"linux-{cpu}", "libvips.so.42"),
            var cpu when system == OSPlatform.Windows => new($"win-{cpu}", "libvips-42.dll"),
            var cpu when system == OSPlatform.OSX => new($"osx-{cpu}", "libvips.42.dylib"),
            _ => null,
        };

    /// <summary>
    /// The loader in this process decides: Debian can have musl installed, and Alpine's own build of .NET calls itself
    /// <c>alpine.3.21-x64</c>. The runtime's name only counts where /proc is hidden.
    /// </summary>
    public static bool UsesMusl(string runtimeIdentifier, string memoryMap) => memoryMap.Length > 0
        ? memoryMap.Contains("/ld-musl-") || memoryMap.Contains("-linux-musl/libc.so")
        : runtimeIdentifier.Contains("musl") || runtimeIdentifier.StartsWith("alpine", StringComparison.Ordinal);

    private static string ReadMemoryMap()
    {
        try
        {
            return File.ReadAllText("/proc/self/maps");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
