using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Flatten() : Operation("flatten", "Removes transparency, against the colour or else Background.", Color)
{
    private static readonly Option<Rgba?> Color = new("color", Colors.Parser.OrNone(), "None");

    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.Map(frame => frame.FlattenOn(arguments.Get(Color) ?? canvas.Background, canvas.Scope));
}
