using System.Runtime.InteropServices;
using System.Security;
using System.Text;
using AssetPipeline.Engine.Core;
using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// A temporary folder that stands in for the system's fonts, so that text comes out the same on a bare container and on a
/// desktop. It holds the bundled font alone.
/// </summary>
internal static partial class FontFolder
{
    public const string Family = "Inter", PostScriptName = "Inter-SemiBold";

    /// <summary>A parent process names its child's folder with a GUID in this environment variable, so that it can remove it.</summary>
    public const string IdVariable = "ASSETPIPELINE_FONT_FOLDER_ID";

    private const string NamePrefix = "assetpipeline-fonts-";

    public static readonly Lazy<byte[]> BundledFont = new(() =>
    {
        using var stream = typeof(FontFolder).Assembly.GetManifestResourceStream("Inter.ttf")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    });

    private static readonly string Root = PathOf(
        Guid.TryParse(Environment.GetEnvironmentVariable(IdVariable), out var given) ? given : Guid.NewGuid());

    private static readonly string Configuration = Path.Combine(Root, "fonts.conf");

    /// <summary>Why the folder could not be written, or null.</summary>
    private static readonly Lazy<string?> WriteFailure = new(() => TryWrite(() =>
    {
        var folder = new ScratchFolder(Root);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        ScratchFolder.RemoveAbandoned(Path.GetDirectoryName(Root)!, NamePrefix);

        var fonts = Directory.CreateDirectory(Path.Combine(Root, "system")).FullName;
        File.WriteAllBytes(Path.Combine(fonts, "Inter.ttf"), BundledFont.Value);
        File.WriteAllText(Configuration, $"""
            <fontconfig>
              <dir>{SecurityElement.Escape(fonts)}</dir>
              <cachedir>{SecurityElement.Escape(Path.Combine(Root, "cache"))}</cachedir>
              <match target="pattern"><edit name="family" mode="append_last"><string>{Family}</string></edit></match>
            </fontconfig>
            """);
    }));

    /// <summary>Pango draws boxes, or takes another font, without a word. So a sample is measured.</summary>
    private static readonly Lazy<string?> LoadFailure = new(() =>
    {
        const int SampleWidth = 605, Tolerance = 4;
        var isLoaded = Sample("Wilting 0.1 M", Family) is { } sample && Math.Abs(sample.Width - SampleWidth) <= Tolerance;
        return isLoaded ? null : "the bundled font was written there, but the image library did not find it.";
    });

    /// <summary>Points libvips at the folder. The native environment may be changed only before other threads read it.</summary>
    public static void Announce()
    {
        SetNativeVariable("FONTCONFIG_FILE", Configuration);

        // Pango would otherwise take CoreText on macOS and DirectWrite on Windows, which ignore font files given by path.
        SetNativeVariable("PANGOCAIRO_BACKEND", "fontconfig");
    }

    /// <summary>Call before anything can look for a font, since fontconfig reads its folder only once.</summary>
    public static void Fill() => _ = WriteFailure.Value;

    /// <summary>Call before anything draws text.</summary>
    public static void RequireBundledFont() => Require(WriteFailure.Value ?? LoadFailure.Value);

    /// <summary>Saves a font where only a drawing that names its file will find it.</summary>
    public static string Add(string name, byte[] font)
    {
        RequireBundledFont();
        var path = Path.Combine(Root, name);
        Require(TryWrite(() => File.WriteAllBytes(path, font)));
        return path;
    }

    /// <summary>The text at 100 pixels, in the one font that Pango takes for the family. Null when nothing is drawn.</summary>
    public static (int Width, byte[] Pixels)? Sample(string text, string family, string? fontFile = null)
    {
        try
        {
            var markup = $"<span fallback='false'>{SecurityElement.Escape(text)}</span>";
            using var image = Image.Text(markup, $"{family} 100", dpi: 72, fontfile: fontFile);
            return (image.Width, image.WriteToMemory<byte>());
        }
        catch (VipsException)
        {
            return null;
        }
    }

    /// <summary>For a parent process, once its child has ended. Windows keeps a font locked for as long as its user runs.</summary>
    public static void Remove(Guid id) => ScratchFolder.Remove(PathOf(id));

    /// <summary>The first folder with an ASCII path that can be written; failing that, the first.</summary>
    public static string FirstPlain(IReadOnlyList<string> folders) =>
        folders.FirstOrDefault(folder => Ascii.IsValid(folder) && Path.IsPathRooted(folder) && CanWrite(folder)) ?? folders[0];

    // On Windows, fontconfig and FreeType mix UTF-8 with the system's code page, so only an ASCII path is sure to open.
    private static string PathOf(Guid id)
    {
        var temporary = Path.GetTempPath();
        if (OperatingSystem.IsWindows() && !Ascii.IsValid(temporary))
        {
            var programData = Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData);
            var windows = Environment.GetFolderPath(Environment.SpecialFolder.Windows);
            temporary = FirstPlain([temporary, programData, Path.Combine(windows, "Temp")]);
        }

        return Path.Combine(temporary, $"{NamePrefix}{id:N}");
    }

    private static bool CanWrite(string folder) => AtomicFile.Try(() =>
        File.Create(Path.Combine(folder, $"{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}"), 1, FileOptions.DeleteOnClose).Dispose());

    private static string? TryWrite(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            return e.Message;
        }
    }

    private static void Require(string? failure)
    {
        if (failure is not null)
        {
            throw new DiagnosticException(FontProblems.FolderUnusable(Path.GetDirectoryName(Root)!, failure));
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
