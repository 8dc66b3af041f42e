using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The 'moov' box of an image sequence, less its sound, its user data, its times and its names.</summary>
internal sealed class HeifMovie(IsoBox movie)
{
    private const int VisualSampleEntryLength = 78, CompressorNameOffset = 42, CompressorNameLength = 32;

    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["moov"] = ["mvhd", "trak"],
        ["trak"] = ["tkhd", "tref", "edts", "mdia"],
        ["tref"] = ["auxl", "prem"],
        ["edts"] = ["elst"],
        ["mdia"] = ["mdhd", "hdlr", "minf"],
        ["minf"] = ["vmhd", "dinf", "stbl"],
        ["stbl"] = ["stsd", "stts", "ctts", "cslg", "stsc", "stsz", "stco", "co64", "stss", "sdtp", "sgpd", "sbgp"],
    };

    private static readonly string[] AllowedInSampleEntry =
        ["av1C", "hvcC", "colr", "ccst", "auxi", "pasp", "clap", "irot", "imir", "clli", "mdcv"];

    /// <summary>The runs of samples that the picture tracks point at.</summary>
    public IEnumerable<(long Start, long Length)> Chunks => SampleTables.SelectMany(ReadChunks);

    public long FrameCount => SampleTables.Select(table => table.Child("stsz").OpenFull().Reader.Skip(4).UInt32()).DefaultIfEmpty().Max();

    private IEnumerable<IsoBox> SampleTables => IsoBox.ReadAll(movie.Data).Where(IsPictureTrack).Select(SampleTable);

    public void Write(ByteWriter output, Func<long, long> place) => Write(output, movie, place);

    private static IsoBox SampleTable(IsoBox track) => track.Child("mdia").Child("minf").Child("stbl");

    private static bool IsPictureTrack(IsoBox box) => box.Type == "trak"
        && box.Child("mdia").Child("hdlr").OpenFull().Reader.Skip(4).Text(4) is "pict" or "vide" or "auxv"
        && !(IsoBox.Find(IsoBox.ReadAll(box.Data), "tref") is { } links && IsoBox.ReadAll(links.Data).Exists(link =>
            link.Type == "thmb" || (link.Type == "auxl" && !IsAlpha(SampleTable(box).Child("stsd")))));

    // Early files name no auxiliary type, and mean alpha.
    private static bool IsAlpha(IsoBox descriptions) =>
        descriptions.Data.Span.IndexOf("auxi"u8) < 0 || descriptions.NamesAlpha;

    private static IEnumerable<(long, long)> ReadChunks(IsoBox table)
    {
        var wide = IsoBox.Find(IsoBox.ReadAll(table.Data), "co64");
        var (offsets, runs, sizes) =
            ((wide ?? table.Child("stco")).OpenFull().Reader, table.Child("stsc").OpenFull().Reader, table.Child("stsz").OpenFull().Reader);
        var (chunkCount, runsLeft, commonSize, _) = (offsets.UInt32(), runs.UInt32(), sizes.UInt32(), sizes.UInt32());
        var (nextRun, samples) = (runsLeft > 0 ? runs.UInt32() : 0, 0L);
        for (var chunk = 1; chunk <= chunkCount; chunk++)
        {
            if (chunk == nextRun)
            {
                samples = runs.UInt32();
                nextRun = --runsLeft > 0 ? runs.Skip(4).UInt32() : 0;
            }

            var length = commonSize * samples;
            for (var i = 0L; commonSize == 0 && i < samples; i++)
            {
                length += sizes.UInt32();
            }

            yield return (offsets.Number(wide is null ? 4 : 8), length);
        }
    }

    private static void Write(ByteWriter output, IsoBox box, Func<long, long> place) => IsoBox.Write(output, box.Type, () =>
    {
        var reader = new ByteReader(box.Data);
        if (Allowed.TryGetValue(box.Type, out var allowed))
        {
            IsoBox.ReadAll(box.Data).FindAll(child => allowed.Contains(child.Type) && (child.Type != "trak" || IsPictureTrack(child)))
                .ForEach(child => Write(output, child, place));
        }
        else if (box.Type is "mvhd" or "tkhd" or "mdhd")
        {
            var times = box.OpenFull().Version == 0 ? 8 : 16;
            output.Bytes(reader.Take(4).Span).Zeros(times).Bytes(reader.Skip(times).Rest().Span);
        }
        else if (box.Type == "hdlr")
        {
            output.Bytes(reader.Take(12).Span).Zeros(Math.Min(reader.Remaining, 13));
        }
        else if (box.Type is "stco" or "co64")
        {
            var size = box.Type == "stco" ? 4 : 8;
            for (output.Bytes(reader.Take(8).Span); reader.Remaining >= size;)
            {
                output.Number(place(reader.Number(size)), size);
            }
        }
        else if (box.Type == "stsd")
        {
            output.Bytes(reader.Take(8).Span);
            IsoBox.ReadAll(reader.Rest()).ForEach(entry => WriteSampleEntry(output, entry));
        }
        else
        {
            output.Bytes(box.Data.Span);
        }
    });

    private static void WriteSampleEntry(ByteWriter output, IsoBox entry) => IsoBox.Write(output, entry.Type, () =>
    {
        var reader = new ByteReader(entry.Data);
        output.Bytes(reader.Take(VisualSampleEntryLength).Span)
            .Written[^VisualSampleEntryLength..].Slice(CompressorNameOffset, CompressorNameLength).Clear();
        IsoBox.ReadAll(reader.Rest()).FindAll(box => AllowedInSampleEntry.Contains(box.Type)).ForEach(box => box.WriteTo(output));
    });
}
