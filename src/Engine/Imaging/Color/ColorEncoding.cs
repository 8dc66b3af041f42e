namespace AssetPipeline.Engine.Imaging.Color;

internal enum ColorModel { Rgb, Grey, Cmyk, Lab }

internal enum HdrTransfer { Pq, Hlg, Linear }

/// <summary>What a file's samples mean.</summary>
/// <param name="Model">The channels as stored.</param>
/// <param name="Name">For the manifest.</param>
/// <param name="Profile">Scrubbed. Null when there is none, when it does not fit the pixels, and when it is sRGB in effect.</param>
/// <param name="Hdr">Set when samples can be brighter than white.</param>
internal sealed record ColorEncoding(
    ColorModel Model, string Name, byte[]? Profile = null, (HdrTransfer Transfer, Primaries Primaries)? Hdr = null)
{
    public static ColorEncoding Srgb { get; } = new(ColorModel.Rgb, "sRGB");

    public bool IsPlain => Model is ColorModel.Rgb or ColorModel.Grey && Profile is null && Hdr is null;

    /// <summary>Whether the profile is worth keeping: one that differs from sRGB only by its curves is not.</summary>
    public bool HasOwnGamut =>
        Model == ColorModel.Rgb && Profile is not null && IccProfile.Read(Profile)?.Primaries?.IsCloseTo(Primaries.Srgb) != true;

    public static ColorEncoding Of(ColorModel model, byte[]? profile = null) => FromProfile(model, profile) ?? Plain(model);

    /// <summary>Null when the profile is absent, damaged or made for other channels.</summary>
    public static ColorEncoding? FromProfile(ColorModel model, byte[]? profile)
    {
        var scrubbed = IccScrubber.Scrub(profile);
        if (IccProfile.Read(scrubbed) is not { } read || read.Model != model)
        {
            return null;
        }

        return read.IsSrgb ? Plain(model) : new(model, NameOf(model, read.Primaries), scrubbed);
    }

    /// <param name="model">Grey or RGB.</param>
    /// <param name="primaries">The gamut.</param>
    /// <param name="gamma">The exponent that gives linear light; null for the sRGB curve.</param>
    public static ColorEncoding FromNumbers(ColorModel model, Primaries primaries, double? gamma) =>
        gamma is null && (model == ColorModel.Grey || primaries.IsCloseTo(Primaries.Srgb))
            ? Plain(model)
            : new(model, NameOf(model, primaries), IccWriter.Write(primaries, gamma));

    /// <summary>By the code points of ITU-T H.273. Browsers show the video curves, such as BT.709's, as sRGB.</summary>
    public static ColorEncoding FromCicp(ColorModel model, int primariesCode, int transferCode)
    {
        var primaries = Primaries.FromCicp(primariesCode);
        return transferCode switch
        {
            16 => new(model, $"{primaries.Name ?? "RGB"} PQ", Hdr: (HdrTransfer.Pq, primaries)),
            18 => new(model, $"{primaries.Name ?? "RGB"} HLG", Hdr: (HdrTransfer.Hlg, primaries)),
            _ => FromNumbers(model, primaries, transferCode switch { 4 => 2.2, 5 => 2.8, 8 => 1, 17 => 2.6, _ => null }),
        };
    }

    private static ColorEncoding Plain(ColorModel model) => model == ColorModel.Rgb ? Srgb : new(model, NameOf(model, null));

    private static string NameOf(ColorModel model, Primaries? primaries) => model switch
    {
        ColorModel.Grey => "Grey",
        ColorModel.Cmyk => "CMYK",
        ColorModel.Lab => "Lab",
        // sRGB's gamut with another curve is not sRGB.
        _ => primaries?.Name is { } name and not "sRGB" ? name : "RGB",
    };
}
