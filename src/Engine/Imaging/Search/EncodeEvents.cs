using System.Diagnostics;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Lets a benchmark see every lossy encode, to tell the time in those that are kept from the time spent searching.</summary>
internal static class EncodeEvents
{
    public static event Action<EncodeSubject, byte[], TimeSpan>? Encoded;

    public static void Report(EncodeSubject subject, byte[] file, long startTimestamp) =>
        Encoded?.Invoke(subject, file, Stopwatch.GetElapsedTime(startTimestamp));
}
