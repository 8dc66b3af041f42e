namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The items and properties that the main picture needs: its tiles and its alpha, but no thumbnail, depth or gain map.</summary>
internal sealed class HeifSelection
{
    private static readonly HashSet<string> AllowedProperties =
    [
        "ispe", "pixi", "colr", "av1C", "hvcC", "avcC", "vvcC", "lhvC", "auxC", "irot", "imir", "clap", "pasp", "iscl", "rloc",
        "clli", "mdcv", "cclv", "amve", "reve", "ndwt", "a1op", "a1lx", "lsel", "oinf", "tols",
    ];

    public HeifSelection(HeifMeta meta)
    {
        var inputs = meta.References.Where(reference => reference.Type == "dimg")
            .SelectMany(reference => reference.To.Select(to => (reference.From, to)));
        var alphas = meta.References.Where(reference => reference.Type == "auxl" && meta.IsAlpha(reference.From))
            .SelectMany(reference => reference.To.Select(to => (From: to, to: reference.From)));
        var needs = inputs.Concat(alphas).ToLookup(pair => pair.From, pair => pair.to);
        HashSet<long> kept = [];
        for (Queue<long> queue = new([meta.Primary]); queue.TryDequeue(out var id);)
        {
            if (meta.Items.ContainsKey(id) && kept.Add(id))
            {
                needs[id].ToList().ForEach(queue.Enqueue);
            }
        }

        Primary = meta.Primary;
        Items = [.. meta.Items.Values.Where(item => kept.Contains(item.Id))];
        References =
        [
            .. meta.References.Where(reference => reference.Type is "dimg" or "auxl" or "prem" && kept.Contains(reference.From))
                .Select(reference => reference with { To = reference.To.FindAll(kept.Contains) })
                .Where(reference => reference.To.Count > 0),
        ];
        foreach (var item in Items)
        {
            item.Properties.RemoveAll(property => !AllowedProperties.Contains(meta.Properties[property.Index].Type));
        }

        PropertyIndexes = [.. Items.SelectMany(item => item.Properties).Select(property => property.Index).Distinct().Order()];
        Properties = PropertyIndexes.ConvertAll(index => meta.Properties[index]);
    }

    public long Primary { get; }

    public List<HeifItem> Items { get; }

    public List<HeifReference> References { get; }

    /// <summary>The source's index of each of <see cref="Properties"/>, ascending.</summary>
    public List<int> PropertyIndexes { get; }

    public List<IsoBox> Properties { get; }
}
