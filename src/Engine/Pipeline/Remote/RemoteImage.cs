using AssetPipeline.Engine.Codecs;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>One URL, and the place that it is to have in the site.</summary>
/// <param name="Address">Where it comes from.</param>
/// <param name="Stem">Its path under wwwroot, which may lack the extension.</param>
/// <param name="Item">The position of its item.</param>
/// <param name="NamedIn">The project file, or the list that has the URL.</param>
internal sealed record RemoteImage(RemoteAddress Address, string Stem, int Item, string NamedIn)
{
    /// <summary>The environment variable that holds a header for its host; empty for none.</summary>
    public string HeaderVariable { get; init; } = "";

    /// <summary>Whether onError is Warn.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The content decides, unless the project wrote an image's extension. So no download is ever served as a page.</summary>
    public string PathAs(ImageFormat format) => RemoteFormats.NamedBy(Stem) is not null ? Stem
        : RemoteFormats.NamedBy(Address.Url.AbsolutePath) == format ? Stem + Path.GetExtension(Address.Url.AbsolutePath)
        : $"{Stem}.{ImageFormats.Of(format).Extension}";
}
