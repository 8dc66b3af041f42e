using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;
using AssetPipeline.Tool.Worker;

namespace AssetPipeline.Package.Tests.Worker;

public class NativePlatformTests
{
    internal static readonly NativePlatform[] All =
    [
        .. from system in new[] { OSPlatform.Linux, OSPlatform.Windows, OSPlatform.OSX }
           from architecture in new[] { Architecture.X64, Architecture.Arm64 }
           from musl in system == OSPlatform.Linux ? [false, true] : new[] { false }
           select NativePlatform.Of(system, architecture, musl),
    ];

    [Fact]
    public void Each_platform_gets_a_library_built_for_it()
    {
        Assert.Equal(
            ["linux-x64", "linux-musl-x64", "linux-arm64", "linux-musl-arm64", "win-x64", "win-arm64", "osx-x64", "osx-arm64"],
            All.Select(platform => platform.Id));
        Assert.All(All, platform =>
            Assert.Equal(platform.Id, Identify(File.ReadAllBytes(NativeLibvips.Find(platform, AppContext.BaseDirectory, new([], []))))));
    }

    [Fact]
    public void Other_platforms_have_none()
    {
        Assert.Null(NativePlatform.Of(OSPlatform.Windows, Architecture.X86, musl: false));
        Assert.Null(NativePlatform.Of(OSPlatform.FreeBSD, Architecture.X64, musl: false));
        Assert.Matches("AP0201: .*win-x86", WorkerProblems.UnsupportedPlatform("win-x86").ToString());
    }

    [Fact]
    public void A_shadowed_library_names_the_variable_of_its_system()
    {
        Assert.Matches("AP0204: .* LD_LIBRARY_PATH to '/native'", WorkerProblems.LibvipsShadowed("/native", isMacOS: false).ToString());
        Assert.Contains(" DYLD_LIBRARY_PATH", WorkerProblems.LibvipsShadowed("/native", isMacOS: true).Fix);
    }

    [Theory]
    [InlineData("linux-musl-x64", "7f00-7f01 r-xp 0 0:0 1 /lib/ld-musl-x86_64.so.1", true)]
    [InlineData("alpine.3.21-arm64", "7f00-7f01 r-xp 0 0:0 1 /lib/ld-musl-aarch64.so.1", true)]
    [InlineData("linux-musl-x64", "7f00-7f01 r-xp 0 0:0 1 /usr/lib/x86_64-linux-musl/libc.so", true)]
    [InlineData("ubuntu.24.04-x64", "7f00-7f01 r-xp 0 0:0 1 /home/musl/libc.so.6", false)]
    [InlineData("alpine.3.21-x64", "", true)]
    [InlineData("linux-musl-arm64", "", true)]
    [InlineData("linux-x64", "", false)]
    public void The_c_library_is_the_one_in_the_process(string runtime, string memoryMap, bool musl) =>
        Assert.Equal(musl, NativePlatform.UsesMusl(runtime, memoryMap));

    [Fact]
    public void The_version_that_restore_chose_is_taken_from_any_package_folder()
    {
        using var folder = new TempFolder();
        string Restore(string root, string version) =>
            folder.Write($"{root}/netvips.native.linux-x64/{version}/runtimes/linux-x64/native/libvips.so.42", []);
        string[] chosen = ["netvips.native.linux-musl-x64/20.0.0", "netvips.native.linux-x64/30.0.0"];
        string Find() => NativeLibvips.Find(All[0], folder["tool"], new([folder["user"], folder["absent"], folder["fallback"]], chosen));

        Restore("user", "20.0.0");
        Assert.Equal("AP0202", Assert.Throws<DiagnosticException>(Find).Diagnostic.Code);

        Assert.Equal(Restore("fallback", "30.0.0"), Find());
    }

    /// <summary>Reads the platform from an ELF, PE or Mach-O header.</summary>
    private static string Identify(byte[] file) => file switch
    {
        [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] =>
            (file.AsSpan().IndexOf("libc.musl-"u8) >= 0 ? "linux-musl-" : "linux-")
                + (file[18] switch { 0x3E => "x64", 0xB7 => "arm64", _ => "?" }),
        [(byte)'M', (byte)'Z', ..] =>
            BitConverter.ToUInt16(file, BitConverter.ToInt32(file, 0x3C) + 4) switch { 0x8664 => "win-x64", 0xAA64 => "win-arm64", _ => "?" },
        [0xCF, 0xFA, 0xED, 0xFE, 0x07, ..] => "osx-x64",
        [0xCF, 0xFA, 0xED, 0xFE, 0x0C, ..] => "osx-arm64",
        _ => "?",
    };
}
