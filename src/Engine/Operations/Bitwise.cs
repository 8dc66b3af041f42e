using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Bitwise() : Operation(
    "boolean", "Combines the colours bit by bit with those of a second image of the same size.", File, Operator)
{
    private static readonly Option<FileReference> File = new("file", Words.RequiredFile, null);

    private static readonly Option<Enums.OperationBoolean> Operator = new("operator", Words.Choice(
        ("and", Enums.OperationBoolean.And), ("or", Enums.OperationBoolean.Or),
        ("xor", Enums.OperationBoolean.Eor), ("eor", Enums.OperationBoolean.Eor)), null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var other = canvas.Load(arguments.Get(File)).Color(canvas.Scope);
        return other.Width == canvas.Width && other.Height == canvas.Height
            ? canvas.MapColor(color => color.Boolean(other, arguments.Get(Operator)))
            : throw new MisfitException($"names an image of {other.Width}x{other.Height}", "Use a second image of the same size.");
    }
}
