using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>A PNG file's chunks, as far as they are whole.</summary>
internal sealed class PngLayout
{
    public PngLayout(byte[] file)
    {
        if (!file.Part(0, 8).SequenceEqual(PngFile.Signature))
        {
            throw new InvalidDataException("its signature is damaged, as happens when a file is transferred or committed as text");
        }

        Chunks = PngFile.Read(file).Chunks.FindAll(chunk => chunk.IsWhole);
        HasEnd = Chunks is [.., { Type: "IEND" }];
        if (!Chunks.Exists(chunk => chunk.Type == "IDAT"))
        {
            throw HasEnd ? new InvalidDataException("it holds no picture data") : new EndOfStreamException();
        }

        if (Chunks[0] is not { Type: "IHDR", Data.Length: 13, IsIntact: true })
        {
            throw new InvalidDataException("its header is missing or fails its checksum");
        }
    }

    public List<PngChunk> Chunks { get; }

    public bool HasEnd { get; }

    public ReadOnlySpan<byte> Header => Chunks[0].Data.Span;

    /// <summary>The first such chunk before the picture data. One with a bad checksum counts as absent, as in browsers.</summary>
    public ReadOnlyMemory<byte> Find(string type) => Chunks.TakeWhile(chunk => chunk.Type != "IDAT")
        .Where(chunk => chunk.Type == type && chunk.IsIntact).Select(chunk => chunk.Data).FirstOrDefault();

    /// <summary>A file with only what decoding needs, so that damage elsewhere cannot fail it.</summary>
    public byte[] Assemble(PngChunk header, IEnumerable<PngChunk> pictureData)
    {
        var palette = Chunks.TakeWhile(chunk => chunk.Type != "IDAT").Where(chunk => chunk.Type is "PLTE" or "tRNS" && chunk.IsIntact);
        PngChunk[] chunks = [header, .. palette, .. pictureData, PngChunk.Create("IEND", [])];
        using var stream = new MemoryStream(8 + chunks.Sum(chunk => chunk.Whole.Length));
        stream.Write(PngFile.Signature);
        Array.ForEach(chunks, chunk => stream.Write(chunk.Whole.Span));
        return stream.GetBuffer();
    }
}
