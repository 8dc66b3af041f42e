using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs;

internal enum Chroma { Full, Half, Grey }

/// <summary>Declares item metadata for one format's encoder. Auto leaves the choice to the content and the build's effort.</summary>
internal sealed class EncoderOption(ImageFormat format)
{
    public static readonly Parser<Chroma?> ChromaChoice = Words.Choice(
        ("4:4:4", Chroma.Full), ("4:2:0", Chroma.Half), ("Grey", Chroma.Grey),
        ("444", Chroma.Full), ("420", Chroma.Half), ("4:0:0", Chroma.Grey)).OrAuto();

    public static Parser<int?> Depths(params int[] bits) => Words.Choice([.. bits.Select(count => ($"{count}", count))]).OrAuto();

    public Option<T> Declare<T>(string name, Parser<T> parser, string defaultText, string help) =>
        new($"{format}{name}", parser, defaultText, help) { Affects = Affects.Outputs, Format = format };
}
