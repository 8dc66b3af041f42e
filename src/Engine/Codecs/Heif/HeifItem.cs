namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>A picture, a tile or a block of metadata in an AVIF or HEIC file.</summary>
internal sealed record HeifItem(long Id, string Type, long Flags = 0, string ContentType = "")
{
    public const int InFile = 0, InItemData = 1;

    public const string XmpContentType = "application/rdf+xml";

    /// <summary>What <see cref="Extents"/> point into: <see cref="InFile"/>, <see cref="InItemData"/> or something else.</summary>
    public int Storage { get; set; }

    public List<(long Start, long Length)> Extents { get; } = [];

    /// <summary>Indexes into <see cref="HeifMeta.Properties"/>, from 0.</summary>
    public List<(int Index, bool IsEssential)> Properties { get; } = [];
}

internal sealed record HeifReference(string Type, long From, List<long> To);
