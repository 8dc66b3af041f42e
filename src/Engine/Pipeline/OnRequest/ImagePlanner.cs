using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>An image as a page sees it, with the way to make each variant.</summary>
/// <param name="Result">Its variants have no length, since they are not made yet.</param>
/// <param name="Makers">By path under wwwroot.</param>
/// <param name="Failure">Set when the image could not be planned. The result is then made up, so that pages still render.</param>
internal sealed record PlannedImage(
    AssetResult Result, IReadOnlyDictionary<string, Func<OpenImage, Task<Output>>> Makers, Diagnostic? Failure = null);

/// <summary>Plans one image without encoding it.</summary>
internal sealed class ImagePlanner(Asset asset, BuildRequest request, bool isLightened)
{
    /// <summary>What browsers give an image that does not load.</summary>
    private static readonly Size UnknownSize = new(300, 150);

    private static readonly Appearance NoAppearance = new("", "", "", "#000000", new(default, default, default), IsTransparent: true);

    private readonly Dictionary<string, Func<OpenImage, Task<Output>>> _makers = new(StringComparer.OrdinalIgnoreCase);

    private IEnumerable<(string? Preset, OptionValues Settings)> Renditions => asset.Job.Settings.Renditions;

    public async Task<PlannedImage> PlanAsync(OpenImage image)
    {
        var renditions = new List<Rendition>();
        foreach (var (preset, settings) in Renditions)
        {
            renditions.Add(await PlanAsync(image, preset, SizePlan.SettingsFor(image.Source.Facts, settings)));
        }

        var (facts, exif, text) = await image.Work.Run(() => ImageProcessor.Expose(image, asset.Job));

        // Markup states the own file's width, and only making the file tells whether halving it pays.
        var original = asset.Job.Original == OriginalMode.Light && LightPlan.HalvedSize(facts, asset.Settings) is not null
            ? await OriginalMaker.MakeAsync(image, asset.Job with { CopyFormats = [] }, Task.CompletedTask)
            : null;
        return new(ResultOf(facts, renditions, original).WithText(asset.Settings, text) with { Exif = exif }, _makers);
    }

    /// <summary>Each look has one variant, whose URL gives the diagnostic.</summary>
    public PlannedImage Failed(Diagnostic failure)
    {
        var facts = new ImageSource { Width = UnknownSize.Width, Height = UnknownSize.Height, Format = ImageFormat.Png };
        var survey = new Survey(UnknownSize, Focus.Middle, default, NoAppearance, "");
        var output = Unmade(UnknownSize, facts.Format);
        var renditions = Renditions.Select(look =>
            Name(new(look.Preset, look.Settings, survey, [output]), (_, _) => throw new DiagnosticException(failure)));
        return new(ResultOf(facts, [.. renditions]).WithText(asset.Settings, EditorialText.None), _makers, failure);
    }

    private static Output Unmade(Size size, ImageFormat format) => new([], size, format, Quality: null, Score: null);

    private async Task<Rendition> PlanAsync(OpenImage image, string? preset, OptionValues settings)
    {
        var maker = new OutputMaker(image, settings);
        using var hold = image.Work.Holding(maker);
        var plan = await RenditionPlan.MakeAsync(image, settings, maker);

        // Only rendering tells the sizes after such operations, so these are made as in a build.
        if (plan.Outputs.Count == 0 || settings.Get(SizeOptions.Operations).AfterResize.Count > 0)
        {
            var made = await RenditionMaker.MakeAsync(image, preset, settings, wantsComparison: false);
            return Name(made, (_, index) => Task.FromResult(made.Outputs.Concat(made.DenseOutputs).ElementAt(index)));
        }

        var planned = plan.Outputs.DistinctBy(output => (output.Request.Format, output.Sizing.Output.Width)).ToList();
        var unmade = planned.ConvertAll(output => Unmade(output.Sizing.Output, output.Request.Format));
        var rendition = plan.With(preset, unmade, unmade[0].Size.Width);
        var dense = await DenseMaker.PlanAsync(maker, settings, planned, rendition.DisplayWidth);
        return Name(
            rendition with { DenseOutputs = dense.ConvertAll(output => Unmade(output.Sizing.Output, output.Request.Format)) },
            (later, index) => index < planned.Count
                ? MakeAsync(later, settings, planned[index])
                : MakeAsync(later, DensePlan.Apply(settings), dense[index - planned.Count]));
    }

    private static async Task<Output> MakeAsync(OpenImage image, OptionValues settings, PlannedOutput output)
    {
        var maker = new OutputMaker(image, settings);
        using var hold = image.Work.Holding(maker);
        return (await maker.MakeAsync([output]))[0];
    }

    /// <summary>The index that <paramref name="make"/> gets counts the variants, and then their dense twins.</summary>
    private Rendition Name(ProcessedRendition rendition, Func<OpenImage, int, Task<Output>> make)
    {
        var count = rendition.Outputs.Count;
        var variants = rendition.Outputs.Concat(rendition.DenseOutputs).Select((output, index) =>
        {
            var id = VariantIds.OfRendition(request.UrlBase + asset.Path, index < count ? rendition.Preset : $"{rendition.Preset}/dense");
            var path = AssetPaths.OfVariant(asset.VariantFolder(request.VariantFolder), asset.Path, rendition.Preset, output, id);
            _makers[path] = image => make(image, index);
            return new Variant(new(path, Bytes: 0, Sha256: ""), output.Size.Width, output.Size.Height, output.Format, null, null);
        }).ToList();
        return rendition.With(variants[..count], variants[count..]);
    }

    /// <summary>The own URL's file is not written, so it has the source's length and no hash.</summary>
    private AssetResult ResultOf(ImageSource facts, List<Rendition> renditions, ProcessedOriginal? made = null)
    {
        var file = new OutputFile(asset.Path, asset.Job.File.Length, Sha256: "");
        made ??= new([]) { IsOriginalLight = asset.Job.Original == OriginalMode.Light };
        return AssetResults.Of(asset, facts, renditions, asset.Job.Original == OriginalMode.Drop ? null : (file, made), isLightened);
    }
}
