using System.Security.Cryptography;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class MutationTests(ITestOutputHelper output)
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ASSETPIPELINE_MUTATIONS"), out var rounds)
        ? rounds
        : 120;

    // In these the damage can be to the map of where the pixels are, and then refusing to strip is right.
    private static readonly ImageFormat[] MayBeUnsafeToStrip = [ImageFormat.Tiff, ImageFormat.Avif, ImageFormat.Exr, ImageFormat.Dds];

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void A_damaged_file_is_refused_or_has_the_same_size_frames_and_pixels_after_stripping(string sample)
    {
        var original = Samples.All[sample]();
        Assert.True(IsTheSameAfterStripping(original));
        var (accepted, faults) = (0, new List<string>());
        for (var seed = 0; seed < Rounds; seed++)
        {
            var failure = Record.Exception(() => accepted += IsTheSameAfterStripping(Mutate(original, new Random(seed))) ? 1 : 0);
            faults.AddRange(failure is null ? [] : [$"Seed {seed}: {failure}"]);
        }

        // Refusing everything would pass the rest, and so would accepting everything.
        output.WriteLine($"{sample}: {accepted} of {Rounds} accepted");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(accepted, Rounds / 40, Rounds - (Rounds / 40));
    }

    /// <summary>False when the file is refused. Any other difference throws.</summary>
    private static bool IsTheSameAfterStripping(byte[] file)
    {
        if (Unless(() => Appearance(file), refusal => refusal.Code.StartsWith("AP2", StringComparison.Ordinal)) is not { } before)
        {
            return false;
        }

        var format = ImageFormats.Of(Sources.Open(file).Facts.Format);
        var stripped = Unless(
            () => MetadataStripper.Strip(file, format.Format, OutputMetadata.None), _ => MayBeUnsafeToStrip.Contains(format.Format));
        if (stripped is null)
        {
            return false;
        }

        byte[][] served = [stripped, format.Optimizer?.Invoke(stripped) ?? stripped];
        Assert.All(served.Distinct().Where(bytes => !bytes.SequenceEqual(file)), bytes => Assert.Equal(before, Appearance(bytes)));
        return true;
    }

    private static string Appearance(byte[] file)
    {
        var source = Sources.Open(file, limit: 200_000);
        using var raster = source.Decode(new());
        Assert.Equal((source.Facts.Width, source.Facts.Height, source.Facts.Frames), (raster.Width, raster.Height, raster.FrameCount));
        Assert.InRange(raster.Pixels.Bands, 3, 4);
        return $"{raster.Width}x{raster.Height}, {string.Join('+', raster.Animation?.Delays ?? [])} ms {raster.Animation?.Plays} times, "
            + Convert.ToHexString(SHA256.HashData(Bitmap.Of(raster.Pixels).Rgba));
    }

    private static T Unless<T>(Func<T> work, Func<Diagnostic, bool> isFairRefusal)
    {
        try
        {
            return work();
        }
        catch (DiagnosticException refusal) when (isFairRefusal(refusal.Diagnostic))
        {
            return default;
        }
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Headers are short, and most of the parsing is there.
            var at = random.Next(Math.Min(bytes.Count, random.GetItems([40, 500, int.MaxValue], 1)[0]));
            switch (random.Next(6))
            {
                case 0: bytes.RemoveRange(at, Math.Min(random.Next(1, 9), bytes.Count - at - 1)); break;
                case 1: bytes.Insert(at, (byte)random.Next(256)); break;
                case 2: bytes[at] ^= (byte)(1 << random.Next(8)); break;
                case 3: bytes[at] = (byte)random.Next(256); break;
                default: bytes[at] = random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF], 1)[0]; break;
            }
        }

        return WithRightChecksums([.. bytes]);
    }

    /// <summary>Otherwise a changed PNG chunk would be dropped before its parser saw it.</summary>
    private static byte[] WithRightChecksums(byte[] file)
    {
        if (file.HasAt(0, PngFile.Signature))
        {
            var chunks = PngFile.Read(file).Chunks.Where(chunk => chunk.IsWhole);
            PngFile.Write(chunks.Select(chunk => PngChunk.Create(chunk.Type, chunk.Data.Span))).CopyTo(file, 0);
        }

        return file;
    }
}
