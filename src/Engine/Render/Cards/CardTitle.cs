using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render.Cards;

/// <summary>Draws CardText in the middle of a picture, which is veiled just enough for it. Feeds crop the sides, and label the bottom.</summary>
internal static class CardTitle
{
    /// <summary>No card holds more, and the text library fails on a very tall block.</summary>
    private const int MostCharacters = 1500;

    /// <summary>
    /// The brightest grey behind white letters, and the darkest behind black ones. They give a contrast of 5.7 and 9 to 1, where WCAG
    /// asks for 4.5: that leaves room for JPEG's errors, and black letters get lost in a picture's details sooner.
    /// </summary>
    private const double BrightestGround = 102, DarkestGround = 170;

    public static Canvas Draw(Canvas canvas, OptionValues settings, InputFiles files)
    {
        var (text, card, scope) = (settings.Get(CardOptions.Text)!, new Size(canvas.Width, canvas.Height), canvas.Scope);
        var title = new TextMask(settings, CardOptions.Text, CardOptions.Font, files);
        var mask = (text.Length <= MostCharacters ? TitleLayout.Fit(title, card, scope) : null)
            ?? throw new DiagnosticException(RenderProblems.TitleTooLong(text, card));
        var (left, top) = ((card.Width - mask.Width) / 2, (card.Height - mask.Height) / 2);

        // Nothing can be promised of letters on a ground that shows through.
        var opaque = canvas.Map(frame => frame.FlattenOn(canvas.Background, scope).CopyMemory());
        var behind = opaque.Map(frame => frame.Crop(left, top, mask.Width, mask.Height)).Frames.Stack(scope);
        var (ink, veil) = InkAndVeil(behind, scope);
        var letters = mask.NewFromImage(ink, ink, ink).In(scope).Bandjoin(mask).In(scope).ToBytes(scope);
        return opaque.MapColor(color => color.Linear([1 - veil], [veil * (255 - ink)]))
            .Map(frame => frame.Draw(letters, left, top, scope).Copy());
    }

    /// <summary>White or black, whichever leaves more of the picture, and how much of the other to lay over the picture.</summary>
    private static (double Ink, double Veil) InkAndVeil(Image behind, ImageScope scope)
    {
        // Each pixel as the grey of its luminance.
        var grey = behind.Colourspace(Enums.Interpretation.Bw).In(scope);
        var darkening = 1 - BrightestGround / Math.Max(grey.Max(), BrightestGround);
        var lightening = 1 - (255 - DarkestGround) / (255 - Math.Min(grey.Min(), DarkestGround));

        // A white veil washes a photograph out, so black letters are only for pictures that are light already.
        return 2 * lightening < darkening ? (0, lightening) : (255, darkening);
    }
}
