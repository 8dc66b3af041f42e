using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class MutationTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ASSETPIPELINE_MUTATIONS"), out var rounds)
        ? rounds
        : 120;

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void A_damaged_file_gives_a_picture_of_the_stated_size_or_a_diagnostic(string sample)
    {
        var original = Samples.All[sample]();
        for (var seed = 0; seed < Rounds; seed++)
        {
            var failure = Record.Exception(() =>
            {
                var source = Sources.Open(Mutate(original, new Random(seed)), limit: 200_000);
                using var raster = source.Decode(new());
                Assert.Equal(
                    (source.Facts.Width, source.Facts.Height, source.Facts.Frames), (raster.Width, raster.Height, raster.FrameCount));
                Assert.InRange(raster.Pixels.Bands, 3, 4);
            });
            Assert.True(failure is null or DiagnosticException, $"Seed {seed}: {failure}");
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
        for (var at = 8; file.HasAt(0, PngFile.Signature) && at + 12 <= file.Length && file.U32Be(at) <= file.Length - at - 12;)
        {
            var chunk = PngChunk.Create(file.FourCc(at + 4), file.Part(at + 8, file.U32Be(at))).Whole;
            chunk.CopyTo(file.AsMemory(at));
            at += chunk.Length;
        }

        return file;
    }
}
