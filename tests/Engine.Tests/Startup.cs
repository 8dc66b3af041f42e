using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Tests;

internal static class Startup
{
    [ModuleInitializer]
    public static void StartLibvips() => Libvips.Start();
}
