namespace AssetPipeline.Markup;

/// <summary>Turns the preset that a tag names into an image.</summary>
internal static class PicturePresets
{
    public static PictureRequest Apply(PictureRequest request, Site site) => request with
    {
        Main = Apply(request.Main, site),
        Alternatives = [.. request.Alternatives.Select(sized => Apply(sized, site))],
    };

    private static SizedImage Apply(SizedImage sized, Site site)
    {
        if (string.IsNullOrEmpty(sized.Preset) || sized.Image.IsUnknown)
        {
            return sized;
        }

        if (sized.Image.Presets.TryGetValue(sized.Preset, out var found))
        {
            return sized with { Image = found };
        }

        PictureLog.NoPreset(site, sized.Image.Path, sized.Preset);
        return sized;
    }
}
