using System.Runtime.InteropServices;
using System.Security;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// A temporary folder that stands in for the system's fonts, so that text comes out the same on a bare container and on a
/// desktop. It holds the bundled font alone.
/// </summary>
internal static partial class FontFolder
{
    public static readonly Lazy<byte[]> BundledFont = new(() =>
    {
        using var stream = typeof(FontFolder).Assembly.GetManifestResourceStream("Inter.ttf")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    });

    private static readonly string Root = Path.Combine(Path.GetTempPath(), $"assetpipeline-fonts-{Guid.NewGuid():N}");

    private static readonly string Configuration = Path.Combine(Root, "fonts.conf");

    private static readonly Lazy<bool> Filled = new(() =>
    {
        var fonts = Directory.CreateDirectory(Path.Combine(Root, "system")).FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Remove();
        File.WriteAllBytes(Path.Combine(fonts, "Inter.ttf"), BundledFont.Value);
        File.WriteAllText(Configuration, $"""
            <fontconfig>
              <dir>{SecurityElement.Escape(fonts)}</dir>
              <cachedir>{SecurityElement.Escape(Path.Combine(Root, "cache"))}</cachedir>
              <match target="pattern"><edit name="family" mode="append_last"><string>Inter</string></edit></match>
            </fontconfig>
            """);
        return true;
    });

    /// <summary>Points libvips at the folder. The native environment may be changed only before other threads read it.</summary>
    public static void Announce()
    {
        SetNativeVariable("FONTCONFIG_FILE", Configuration);

        // Pango would otherwise take CoreText on macOS and DirectWrite on Windows, which ignore font files given by path.
        SetNativeVariable("PANGOCAIRO_BACKEND", "fontconfig");
    }

    /// <summary>Call before anything draws text.</summary>
    public static void Fill() => _ = Filled.Value;

    /// <summary>Saves a font where only a drawing that names its file will find it.</summary>
    public static string Add(string name, byte[] font)
    {
        Fill();
        var path = Path.Combine(Root, name);
        File.WriteAllBytes(path, font);
        return path;
    }

    private static void Remove()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Windows keeps a font locked while it is mapped; the system clears its temporary folder itself.
        }
    }

    // .NET keeps its own copy of the environment, which native code does not see.
    private static void SetNativeVariable(string name, string value) =>
        _ = OperatingSystem.IsWindows() ? PutWindowsVariable(name, value) : SetUnixVariable(name, value, overwrite: 1);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetUnixVariable(string name, string value, int overwrite);

    [LibraryImport("ucrtbase", EntryPoint = "_wputenv_s", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int PutWindowsVariable(string name, string value);
}
