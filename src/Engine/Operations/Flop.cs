using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Flop() : Operation("flop", "Mirrors left to right.")
{
    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.Map(frame => frame.FlipHor()) with { Focus = canvas.Focus with { X = 1 - canvas.Focus.X } };
}
