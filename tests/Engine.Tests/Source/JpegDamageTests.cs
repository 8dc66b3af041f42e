using AssetPipeline.Engine.Codecs.Jpeg;
using NetVips;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class JpegDamageTests
{
    public static MatrixTheoryData<bool, bool, int> Kinds => new([false, true], [false, true], [0, 2]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Junk_between_segments_changes_nothing(bool progressive, bool subsampled, int restartInterval)
    {
        var file = Jpeg(progressive, subsampled, restartInterval);
        foreach (var end in JpegFile.Read(file).Segments.Select(segment => segment.End))
        {
            Sources.Decode([.. file[..end], .. "junk that is longer than any look-ahead"u8, .. file[end..]])
                .AssertMatches(Bitmap.Read(file));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_scan_that_stops_short_is_refused_though_the_file_is_closed(bool progressive, bool subsampled, int restartInterval)
    {
        var file = Jpeg(progressive, subsampled, restartInterval);
        foreach (var scan in JpegFile.Read(file).Segments.Where(segment => segment.Scan.Length > 80))
        {
            foreach (var missing in (int[])[40, scan.Scan.Length / 2])
            {
                Assert.Equal("AP2005", Sources.Refusal([.. file[..(scan.End - missing)], .. file[scan.End..]]).Code);
            }
        }
    }

    [Fact]
    public void A_progressive_download_that_ends_between_scans_is_truncated()
    {
        var file = Jpeg(progressive: true, subsampled: true, restartInterval: 0);
        var scans = JpegFile.Read(file).Segments.FindAll(segment => segment.IsScan);
        Assert.All(scans[..^1], scan => Assert.Equal("AP2005", Sources.Refusal(file[..scan.End]).Code));
    }

    [Fact]
    public void Wrong_spectral_fields_in_a_baseline_scan_are_harmless()
    {
        var file = Jpeg(progressive: false, subsampled: true, restartInterval: 0);
        var (expected, scan) = (Bitmap.Read(file), JpegFile.Read(file).Segments[^1]);
        file[scan.End - scan.Scan.Length - 2] = 0;
        Sources.Decode(file).AssertMatches(expected);
    }

    [Fact]
    public void Files_decoded_side_by_side_keep_their_own_fates()
    {
        var file = Jpeg(progressive: false, subsampled: true, restartInterval: 0);
        var expected = Bitmap.Read(file);
        Parallel.For(0, 20, _ => Parallel.Invoke(
            () => Assert.Equal("AP2005", Sources.Refusal([.. file[..^300], .. file[^2..]]).Code),
            () => Sources.Decode([.. file[..2], 0xFF, 0xFE, 0, 2, .. "junk"u8, .. file[2..]]).AssertMatches(expected)));
    }

    private static byte[] Jpeg(bool progressive, bool subsampled, int restartInterval)
    {
        using var image = Samples.Photo.ToImage();
        return image.JpegsaveBuffer(
            q: 90, interlace: progressive, subsampleMode: subsampled ? Enums.ForeignSubsample.On : Enums.ForeignSubsample.Off,
            restartInterval: restartInterval, keep: Enums.ForeignKeep.None);
    }
}
