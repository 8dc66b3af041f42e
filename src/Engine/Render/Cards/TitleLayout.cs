using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Render.Cards;

/// <summary>Finds the size and the line breaks of a title.</summary>
internal static class TitleLayout
{
    /// <summary>Font sizes, as fractions of the card's width: 88, 48 and 32 pixels of 1200. Feeds show a card at under half its size.</summary>
    private const double Largest = 88 / 1200.0, SmallestForWholeWords = 48 / 1200.0, Smallest = 32 / 1200.0;

    private const double Step = 4 / 1200.0;

    /// <summary>Of the card's shorter side. It also keeps the title clear of a watermark at an edge.</summary>
    private const double Margin = 0.15;

    /// <summary>The title's coverage, or null when it does not fit at any size that can be read.</summary>
    public static Image? Fit(TextMask title, Size card, ImageScope scope)
    {
        var margin = (int)(Margin * Math.Min(card.Width, card.Height));
        var room = new Size(card.Width - 2 * margin, card.Height - 2 * margin);

        // A long word is broken only when keeping it whole would make the title too small.
        var attempts = SizesDownTo(SmallestForWholeWords).Select(size => (Size: size, BreaksWords: false))
            .Concat(SizesDownTo(Smallest).Select(size => (Size: size, BreaksWords: true)));
        foreach (var (size, breaksWords) in attempts)
        {
            var mask = title.Wrap(size, room.Width, breaksWords).In(scope);
            if (mask.Width <= room.Width && mask.Height <= room.Height)
            {
                return breaksWords ? mask : Balanced(title, size, mask, room, scope);
            }
        }

        return null;

        IEnumerable<double> SizesDownTo(double last) =>
            Enumerable.Range(0, 1 + (int)Math.Round((Largest - last) / Step)).Select(steps => (Largest - steps * Step) * card.Width);
    }

    /// <summary>The narrowest block with as many lines, so that the last is not left with one word.</summary>
    private static Image Balanced(TextMask title, double size, Image widest, Size room, ImageScope scope)
    {
        // Other letters on the first and last lines change the height too, but by less than half a line.
        var maxHeight = Math.Min(room.Height, widest.Height + size / 2);
        var (best, tooNarrow, wideEnough) = (widest, room.Width / 2, room.Width);
        while (wideEnough - tooNarrow > Math.Max(1, size / 2))
        {
            var width = (tooNarrow + wideEnough) / 2;
            var mask = title.Wrap(size, width, breaksWords: false).In(scope);
            (best, tooNarrow, wideEnough) = mask.Height <= maxHeight ? (mask, tooNarrow, width) : (best, width, wideEnough);
        }

        return best;
    }
}
