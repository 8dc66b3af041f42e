using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs;

/// <summary>Loads the opt-in codecs from a folder with AssetPipeline.Formats.dll, its dependencies and runtimes/*/native.</summary>
internal static class FormatsPackage
{
    private static readonly Dictionary<string, IRareCodecs> Opened = [];

    public static IRareCodecs? Codecs { get; private set; }

    public static bool IsLoaded => Codecs is not null;

    public static string Version => Codecs?.Version ?? "";

    public static void Load(string directory) => Codecs = Open(directory);

    /// <summary>Gives the codecs without making them the process's own.</summary>
    public static IRareCodecs Open(string directory)
    {
        directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        try
        {
            lock (Opened)
            {
                if (!Opened.TryGetValue(directory, out var codecs))
                {
                    var assembly = new Context(directory).LoadFromAssemblyPath(Path.Combine(directory, "AssetPipeline.Formats.dll"));
                    var type = assembly.GetType("AssetPipeline.Formats.RareCodecs", throwOnError: true)!;
                    Opened[directory] = codecs = (IRareCodecs)Activator.CreateInstance(type)!;
                }

                return codecs;
            }
        }
        catch (Exception exception)
            when (exception is IOException or BadImageFormatException or TypeLoadException or TargetInvocationException)
        {
            throw new DiagnosticException(
                CodecProblems.FormatsPackageBroken(directory, exception.GetBaseException().Message.Trim()), exception);
        }
    }

    /// <summary>Takes from the folder only what the worker lacks, so that both sides share the engine's and libvips's types.</summary>
    private sealed class Context : AssemblyLoadContext
    {
        private readonly string _directory;

        public Context(string directory)
        {
            _directory = directory;
            Resolving += (_, name) =>
                Path.Combine(directory, name.Name + ".dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }

        protected override nint LoadUnmanagedDll(string name)
        {
            var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx"
                : RuntimeInformation.RuntimeIdentifier.Contains("musl") || File.Exists("/etc/alpine-release") ? "linux-musl" : "linux";
            var folder =
                Path.Combine(_directory, "runtimes", $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant(), "native");
            var path = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, name + "*").Order().FirstOrDefault() : null;
            return path is null ? 0 : LoadUnmanagedDllFromPath(path);
        }
    }
}
