using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>The quality numbers that the user fixed. A format without one aims at the target score.</summary>
internal sealed class QualityChoice(int? general, SortedDictionary<ImageFormat, int?> byFormat)
{
    public static readonly (string Name, ImageFormat Format)[] FormatNames =
    [
        .. ImageFormats.All.Where(format => format.CanWrite).Select(format => (format.Format.ToString(), format.Format)),
        .. ImageFormats.All.Where(format => format.CanWrite).Select(format => (format.Extension, format.Format)),
        ("tif", ImageFormat.Tiff), ("ppm", ImageFormat.Pnm),
    ];

    private static readonly Parser<ImageFormat> FormatName = Words.Choice(FormatNames);

    public static readonly Parser<QualityChoice> Parser =
        new("Auto, a whole number from 1 to 100, or one per format as in avif=50;webp=80", Read);

    public bool IsAuto => general is null && byFormat.Values.All(quality => quality is null);

    public int? For(ImageFormat format) => byFormat.TryGetValue(format, out var quality) ? quality : general;

    public override string ToString() => $"{general} {string.Join(' ', byFormat)}";

    private static QualityChoice Read(Token token)
    {
        var number = Numbers.Whole(1, 100, "%").OrAuto();
        var (general, hasGeneral, byFormat) = ((int?)null, false, new SortedDictionary<ImageFormat, int?>());
        var parts = token.Split(c => c is '=' or ':' || Token.IsListSeparator(c));
        for (var i = 0; i < parts.Count; i++)
        {
            if (i + 1 < parts.Count && char.IsLetter(parts[i].Text[0]) && !parts[i].Is("Auto"))
            {
                var name = parts[i];
                if (!byFormat.TryAdd(FormatName.Read(name), number.Read(parts[++i])))
                {
                    throw new BadValueException(name, "is given twice");
                }
            }
            else if (hasGeneral)
            {
                Numbers.RefuseComma(token);
                throw new BadValueException(parts[i], "is a second quality with no format");
            }
            else
            {
                (general, hasGeneral) = (number.Read(parts[i]), true);
            }
        }

        return parts.Count > 0 ? new(general, byFormat) : throw new BadValueException(token, "is not a number");
    }
}
