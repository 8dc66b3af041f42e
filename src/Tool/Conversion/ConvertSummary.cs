namespace AssetPipeline.Tool.Conversion;

/// <summary>Bytes count the sources converted in this run, each against its lightest output of the widest size.</summary>
internal sealed record ConvertSummary(int Converted, int Current, int Skipped, int Failed, long SourceBytes, long OutputBytes)
{
    public long SavedBytes => SourceBytes - OutputBytes;

    public static ConvertSummary Of(IReadOnlyList<ConvertResult> results)
    {
        int Count(ConvertStatus status) => results.Count(result => result.Status == status);
        var made = results.Where(result => result is { Status: ConvertStatus.Converted, Outputs: [{ Bytes: not null }, ..] }).ToList();
        return new(
            Count(ConvertStatus.Converted), Count(ConvertStatus.Current), Count(ConvertStatus.Skipped), Count(ConvertStatus.Failed),
            made.Sum(result => result.SourceBytes),
            made.Sum(result => result.Outputs.MaxBy(output => (output.Width, -output.Bytes))?.Bytes ?? 0));
    }
}
