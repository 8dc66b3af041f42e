using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Flip() : Operation("flip", "Mirrors top to bottom.")
{
    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.Map(frame => frame.FlipVer()) with { Focus = canvas.Focus with { Y = 1 - canvas.Focus.Y } };
}
