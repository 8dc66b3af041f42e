using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Plan;

/// <summary>One file to make.</summary>
internal sealed record PlannedOutput(Sizing Sizing, EncodeRequest Request)
{
    /// <summary>Whether it is the report's picture of how the pixels were before encoding, and is not shipped.</summary>
    public bool IsReference { get; init; }

    /// <summary>A guess at the encoding time, for starting the longest first.</summary>
    public long Cost => Sizing.Output.Area * ImageFormats.Of(Request.Format).EncodeCost;

    public PlannedOutput LimitedTo(long bytes, int qualityFloor) =>
        this with { Request = Request with { Limit = new(bytes, qualityFloor) } };
}
