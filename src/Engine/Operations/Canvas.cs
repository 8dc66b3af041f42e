using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

/// <summary>A picture while it is being edited.</summary>
/// <param name="Frames">All of one size; one for a still.</param>
/// <param name="Focus">Geometry moves it along with the pixels, so it may leave the range of 0 to 1.</param>
/// <param name="Background">The Background setting.</param>
/// <param name="Scope">Owns every image made on the way.</param>
/// <param name="Load">Decodes a second image that an operation names.</param>
internal sealed record Canvas(
    IReadOnlyList<Image> Frames, FocalPoint Focus, Rgba Background, ImageScope Scope, Func<FileReference, Image> Load)
{
    public int Width => Frames[0].Width;

    public int Height => Frames[0].Height;

    /// <summary>What new area is filled with when an operation names no colour.</summary>
    public Rgba Surround => Frames[0].Bands == 4 ? Rgba.Transparent : Background;

    public Canvas Map(Func<Image, Image> edit) => this with { Frames = [.. Frames.Select(frame => edit(frame).In(Scope))] };

    /// <summary>Edits red, green and blue, rounds them to bytes, and leaves alpha as it is.</summary>
    public Canvas MapColor(Func<Image, Image> edit) => Map(frame =>
    {
        var color = edit(frame.Color(Scope)).In(Scope).ToBytes(Scope);
        return frame.Bands == 4 ? color.Bandjoin(frame[3].In(Scope)) : color;
    });

    /// <summary>As <see cref="MapColor"/> for an edit that reads neighbours, which must not see the colour under transparency.</summary>
    public Canvas FilterColor(Func<Image, Image> edit) => Map(frame => frame.WithColorUnderTransparency(Scope)).MapColor(edit);

    /// <summary>Edits in a perceptual colour space: Lab or LCh.</summary>
    public Canvas MapIn(Enums.Interpretation space, Func<Image, Image> edit) => MapColor(color =>
        edit(color.Colourspace(space).In(Scope)).In(Scope).Colourspace(Enums.Interpretation.Srgb, sourceSpace: space));

    /// <summary>Cuts out a rectangle, or pads with <paramref name="fill"/> where it reaches past the picture.</summary>
    public Canvas Reframe(int left, int top, int width, int height, Rgba fill = default)
    {
        var isInside = left >= 0 && top >= 0 && left + width <= Width && top + height <= Height;
        var reframed = Map(frame =>
        {
            if (isInside)
            {
                return frame.Crop(left, top, width, height);
            }

            var padded = fill.A < 255 ? frame.WithAlpha(Scope) : frame;
            return padded.Embed(-left, -top, width, height, Enums.Extend.Background, fill.Bands(padded.Bands));
        });
        return reframed with { Focus = new((Focus.X * Width - left) / width, (Focus.Y * Height - top) / height) };
    }
}
