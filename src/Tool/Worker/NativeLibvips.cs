using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Tool.Worker;

/// <summary>Finds and loads libvips for this process. Call it before anything that mentions a NetVips type.</summary>
internal static class NativeLibvips
{
    private static readonly string PinnedVersion =
        typeof(NativeLibvips).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(a => a.Key == "LibvipsVersion").Value!;

    /// <summary>Looks beside the tool, then in NuGet's package folders.</summary>
    /// <exception cref="DiagnosticException">There is no library for this platform, or it does not load.</exception>
    public static void Load(RestoredPackages? restored = null)
    {
        var platform = NativePlatform.Current
            ?? throw new DiagnosticException(WorkerProblems.UnsupportedPlatform(RuntimeInformation.RuntimeIdentifier));
        var path = Find(platform, AppContext.BaseDirectory, restored ?? new([], []));
        var handle = Open(path);

        // NetVips has set the one resolver that an assembly can have. It asks the system by name, and only then this event.
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => name == platform.LibvipsFile ? handle : 0;

        // glibc and Windows answer with the library that is already loaded, but musl would rather open an installed one.
        if (NativeLibrary.TryLoad(platform.LibvipsFile, typeof(NativeLibvips).Assembly, null, out var byName) && byName != handle)
        {
            throw new DiagnosticException(WorkerProblems.LibvipsShadowed(Path.GetDirectoryName(path)!, OperatingSystem.IsMacOS()));
        }

        Libvips.Start();
        if (Libvips.StartFailure is { } failure)
        {
            throw new DiagnosticException(WorkerProblems.LibvipsNotLoaded(path, failure.Message), failure);
        }
    }

    public static string Find(NativePlatform platform, string toolDirectory, RestoredPackages restored)
    {
        // Restore chooses a newer version in place of ours when the project itself depends on one.
        var prefix = $"netvips.native.{platform.Id}/";
        var version = restored.Libvips.FirstOrDefault(path => path.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..]
            ?? PinnedVersion;

        return restored.Folders.Select(folder => Path.Combine(folder, prefix.TrimEnd('/'), version)).Prepend(toolDirectory)
            .Select(root => Path.Combine(root, "runtimes", platform.Id, "native", platform.LibvipsFile))
            .FirstOrDefault(File.Exists)
            ?? throw new DiagnosticException(WorkerProblems.LibvipsMissing(platform.Id, version, [toolDirectory, .. restored.Folders]));
    }

    private static nint Open(string path)
    {
        try
        {
            return NativeLibrary.Load(path);
        }
        catch (Exception e) when (e is DllNotFoundException or BadImageFormatException)
        {
            throw new DiagnosticException(WorkerProblems.LibvipsNotLoaded(path, e.Message), e);
        }
    }
}
