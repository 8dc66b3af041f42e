using System.CommandLine;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Metric;

namespace AssetPipeline.Tool.Commands;

internal sealed class CompareCommand : ImageCommand
{
    private readonly Argument<string> _reference = new("A") { Description = "The reference picture." };
    private readonly Argument<string> _other = new("B") { Description = "The picture to judge against it." };
    private readonly SettingFlags _limits;

    public CompareCommand() : base("compare", "Prints the SSIMULACRA 2 score of B against A: 50 is medium, 70 high, 90 visually lossless.")
    {
        Add(_reference);
        Add(_other);
        _limits = new(this, SettingFlags.Limits);
    }

    protected override int Run(ParseResult parsed)
    {
        var project = _limits.ReadProject(parsed);
        Raster Decode(Argument<string> file) => WithSource(parsed.GetRequiredValue(file), project, source => source.Decode(new()));
        static string Size(Raster raster) =>
            $"{raster.Width}x{raster.Height}{(raster.FrameCount > 1 ? $" in {raster.FrameCount} frames" : "")}";

        using var reference = Decode(_reference);
        using var other = Decode(_other);
        if (Size(reference) != Size(other))
        {
            throw new DiagnosticException(
                CommandProblems.DifferentSizes(Size(reference), Size(other)) with { File = parsed.GetValue(_other) });
        }

        Terminal.Print(FormattableString.Invariant($"{Ssimulacra2.Score(reference, other):0.00}"));
        return ExitCodes.Success;
    }
}
