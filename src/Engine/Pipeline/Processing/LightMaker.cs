using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Makes a light original: the smallest files that a browser shows as it shows the source.</summary>
internal sealed class LightMaker(OpenImage image, OptionValues settings, LightPlan plan) : IDisposable
{
    /// <summary>The quality search lands this close to its target, or has failed.</summary>
    private const double ScoreTolerance = 3;

    private readonly OutputMaker _maker = new(image, settings);
    private readonly List<ImageFormat> _tooLargeFor = [];

    private Effort Effort => image.Project.Get(ProjectOptions.Effort);

    /// <param name="image">The source.</param>
    /// <param name="job">Its settings.</param>
    /// <param name="settings">Those of them that the own URL takes.</param>
    /// <param name="plain">What the URL would serve otherwise, and still does where nothing is clearly smaller.</param>
    public static async Task<ProcessedOriginal> MakeAsync(OpenImage image, ImageJob job, OptionValues settings, byte[] plain)
    {
        if (!IsShownAsWeDecodeIt(image.Source))
        {
            return new(plain);
        }

        if (!LightPlan.IsWorthTrying(plain.Length))
        {
            return new(plain) { IsOriginalLight = true };
        }

        settings = ForLight(image.Source, settings, job.Settings.Own);
        var size = DecodePlan.DisplayedSize(image.Source.Facts, settings);
        var source = image.Source.Facts with { Width = size.Width, Height = size.Height };

        // Only a JPEG can be stored smaller than its natural size, and no copy's limit is higher than WebP's.
        var isTooLarge = source.Format != ImageFormat.Jpeg && !LightLimit.Allows(ImageFormat.WebP, size, source.HasAlpha);
        var whole = isTooLarge ? null : await PlanAsync(image, source, settings);
        async Task<ProcessedOriginal> MakeWholeAsync() => whole is null
            ? new(plain) { IsOriginalLight = true, TooLargeFor = [.. job.CopyFormats.Prepend(source.Format).Distinct()] }
            : await MakeAsync(image, job, settings, whole, plain);

        // LightMaxSize may ask for fewer pixels still.
        if (LightPlan.HalvedSize(source, settings) is not { } halvedSize || whole?.Stored.Width < halvedSize.Width)
        {
            return await MakeWholeAsync();
        }

        var (halvedPlan, halvedSettings) = await PlanHalvedAsync(image, source, settings, halvedSize);
        var halved = await MakeAsync(image, job, halvedSettings, halvedPlan, plain);
        if (halved.Bytes == plain)
        {
            return await MakeWholeAsync();
        }

        // Resizing turns flat colours into many, so only a photograph that loses half of its pixels is sure to be lighter.
        var isSure = halvedPlan.Fidelity == Fidelity.Target && source.Frames == 1 && 2 * halvedSize.Area <= whole?.Stored.Area;
        var rival = isSure ? null : await MakeWholeAsync();
        return rival is null || IsClearlyLighter(halved, rival) ? halved : rival;
    }

    public void Dispose() => _maker.Dispose();

    /// <summary>
    /// Browsers differ from us and from each other on print colours, on HDR and on the orientation tag of a PNG or WebP. A vector,
    /// an icon with several sizes and a JPEG that is already stored at another size than it is shown have no one size to keep.
    /// </summary>
    public static bool IsShownAsWeDecodeIt(SourceImage source) =>
        source is { IsWeb: true, IsPassThroughAnimation: false, IsPrintOrHdr: false } && source.Facts.Format switch
        {
            ImageFormat.Svg or ImageFormat.Ico => false,
            ImageFormat.Jpeg => !JpegStripper.IsDensityCorrected(source.Bytes),
            ImageFormat.Avif => true,
            _ => source.Facts.Orientation == 1,
        };

    private static OptionValues ForLight(SourceImage source, OptionValues settings, OptionValues item)
    {
        Option[] taken = [OutputOptions.TargetScore, OutputOptions.DenseScore, OutputOptions.LightMaxSize, OutputOptions.ShownWidth];
        settings = settings.Over(item, taken.Contains);

        // A wide gamut stays wide, since the screens that show it would show the loss.
        return source.NeedsColorConversion
            ? settings.With(MetadataOptions.Keep, settings.Get(MetadataOptions.Keep) | MetadataGroups.Icc)
            : settings;
    }

    private static async Task<LightPlan> PlanAsync(OpenImage image, ImageSource source, OptionValues settings)
    {
        // A panorama's geometry counts pixels, and its viewer draws them with WebGL.
        settings = IsPanorama(image) ? settings.With(OutputOptions.LightMaxSize, null) : settings;
        var surveyor = new OutputMaker(image, settings);
        using var hold = image.Work.Holding(surveyor);
        return LightPlan.For(source, await surveyor.SurveySharpnessAsync(LightPlan.Capped(source, settings)), settings);
    }

    /// <summary>The owner knows the box, so nothing that makes a picture keep its size under LightMaxSize counts here.</summary>
    private static async Task<(LightPlan, OptionValues)> PlanHalvedAsync(
        OpenImage image, ImageSource source, OptionValues settings, Size size)
    {
        var surveyor = new OutputMaker(image, settings);
        using var hold = image.Work.Holding(surveyor);
        var sharpness = await surveyor.SurveySharpnessAsync(LightPlan.Capped(source, settings));
        var isPhoto = await surveyor.BearsDenseScoreAsync(Sizing.Whole(size));
        var plan = LightPlan.Halved(source, size, sharpness.Fidelity);
        return isPhoto ? (plan with { UsualScore = settings.Get(OutputOptions.TargetScore) }, DensePlan.Apply(settings)) : (plan, settings);
    }

    private static async Task<ProcessedOriginal> MakeAsync(
        OpenImage image, ImageJob job, OptionValues settings, LightPlan plan, byte[] plain)
    {
        var maker = new LightMaker(image, plan.Apply(settings), plan);
        using var hold = image.Work.Holding(maker);
        var own = await maker.MakeOwnAsync(plain);

        // The copies must have the own file's natural size.
        var copies = plan.IsHalved && own.Bytes == plain ? [] : await maker.MakeCopiesAsync(own, job.CopyFormats);
        return new(own.Bytes)
        {
            IsOriginalLight = true,
            HalvedTo = plan.IsHalved ? plan.Shown : null,
            Copies = copies,
            TooLargeFor = maker._tooLargeFor,
        };
    }

    /// <summary>Lighter from a static host or from the application, and heavier from neither.</summary>
    private static bool IsClearlyLighter(ProcessedOriginal candidate, ProcessedOriginal other)
    {
        (long Bytes, long Other)[] pairs = [(candidate.Bytes.Length, other.Bytes.Length), (Least(candidate), Least(other))];
        return pairs.All(pair => pair.Bytes <= pair.Other) && pairs.Any(pair => LightPlan.IsClearlySmaller(pair.Bytes, than: pair.Other));

        static long Least(ProcessedOriginal original) => (original.Copies is [var smallest, ..] ? smallest.Bytes : original.Bytes).Length;
    }

    private static bool IsPanorama(OpenImage image)
    {
        // Presets ask side by side, and the metadata is parsed on first use.
        lock (image.Metadata)
        {
            return image.Metadata.Panorama is not null;
        }
    }

    private async Task<Output> MakeOwnAsync(byte[] plainBytes)
    {
        var plain = new Output(plainBytes, plan.Shown, plan.Source.Format, Quality: null, Score: null);
        if (!plan.TriesOwnFormat || !IsWithinLimit(plan.Source.Format, plan.Stored))
        {
            return plain;
        }

        var light = (await _maker.MakeAsync([Planned(plan.Source.Format, plan.Stored)]))[0];
        if (light.Size != plan.Shown)
        {
            light = light with { Bytes = JpegStripper.Strip(light.Bytes, image.MetadataFor(settings), plan.Shown) };
        }

        return Beats(light, plain) ? light : plain;
    }

    private async Task<List<Output>> MakeCopiesAsync(Output own, IReadOnlyList<ImageFormat> allowed)
    {
        var formats = plan.CopyFormats(own.Size, image.Project.Get(ProjectOptions.Avif)).Intersect(allowed).ToList();
        if (!LightPlan.IsWorthTrying(own.Bytes.Length))
        {
            return [];
        }

        formats.RemoveAll(format => !IsWithinLimit(format, plan.Shown));
        if (own.Format == ImageFormat.Jpeg && formats.Contains(ImageFormat.WebP) && !await MayWebPBeatJpegAsync())
        {
            formats.Remove(ImageFormat.WebP);
        }

        var requests = formats.Select(format => FormatPlan.Request(format, settings, plan.Content, Effort));
        var made = await _maker.MakeAsync([.. requests.Select(request => new PlannedOutput(Sizing.Whole(plan.Shown), request))]);

        // Every browser that takes AVIF takes WebP, so an AVIF that is no smaller than the WebP would never be sent.
        var winners = made.Where(copy => Beats(copy, own)).OrderBy(copy => copy.Bytes.Length).ToList();
        return winners is [{ Format: ImageFormat.WebP } webP, ..] ? [webP] : winners;
    }

    /// <summary>Judged by the small trial that screens the variants, so it is usually in the cache.</summary>
    private async Task<bool> MayWebPBeatJpegAsync()
    {
        var sizes = SizePlan.For(plan.Shown, settings, Focus.Middle).Select(sizing => sizing.Output).Union([plan.Shown]).ToList();
        ImageFormat[] rivals = [ImageFormat.WebP, ImageFormat.Jpeg];
        var planned = rivals.SelectMany(format => sizes.Select(size => Planned(format, size))).ToList();
        var trial = Screening.Trial(planned);
        var tried = trial.Zip(await _maker.MakeAsync(trial)).ToDictionary();
        return Screening.Promising(planned, tried).Exists(output => output.Request.Format == ImageFormat.WebP);
    }

    private bool IsWithinLimit(ImageFormat format, Size size)
    {
        var isAllowed = LightLimit.Allows(format, size, plan.Source.HasAlpha);
        _tooLargeFor.AddRange(isAllowed ? [] : [format]);
        return isAllowed;
    }

    private PlannedOutput Planned(ImageFormat format, Size size) =>
        new(Sizing.Whole(size), DensePlan.KeepingFloor(FormatPlan.Request(format, settings, plan.Content, Effort), plan.UsualScore));

    private bool Beats(Output candidate, Output other)
    {
        var fellShort = candidate.Score < settings.Get(OutputOptions.TargetScore) - ScoreTolerance;
        return !fellShort && LightPlan.IsClearlySmaller(candidate.Bytes.Length, than: other.Bytes.Length);
    }
}
