using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Render.Cards;
using AssetPipeline.Engine.Render.Watermarks;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render;

/// <summary>Makes one set of settings' pixels at any size: operate, resize, operate, title, watermark. Safe between threads.</summary>
internal sealed class Renderer : IDisposable
{
    private const long MostPixelsCopied = 20_000_000;

    private readonly DecodedImages _decoded;
    private readonly OptionValues _settings;
    private readonly long _maxPixels;
    private readonly OperationList _operations;
    private readonly Lazy<(Raster Raster, FocalPoint Focus)> _edited;

    public Renderer(DecodedImages decoded, OptionValues settings, long maxPixels)
    {
        (_decoded, _settings, _maxPixels) = (decoded, settings, maxPixels);
        _operations = settings.Get(SizeOptions.Operations);
        _edited = new(EditBeforeResize);
    }

    /// <summary>The picture that is resized, which may have been shrunk on load for this sizing. The caller does not own it.</summary>
    public Raster Prepared(Sizing? sizing) =>
        _operations.BeforeResize.Count > 0 ? _edited.Value.Raster : _decoded.Source(DecodePlan.For(_decoded.Facts, _settings, sizing));

    /// <summary>That picture's size before any shrinking on load, and the focus on it.</summary>
    public (Size Size, FocalPoint Focus) Layout()
    {
        var focus = _settings.Get(SizeOptions.Focus);
        if (_operations.BeforeResize.Count == 0)
        {
            return (DecodePlan.DisplayedSize(_decoded.Facts, _settings), focus.Point);
        }

        var (raster, moved) = _edited.Value;
        return (new(raster.Width, raster.Height), focus.Kind == FocusKind.Point ? Clamped(moved) : focus.Point);
    }

    /// <summary>Of a long animation this is the time-lapse, with the way to render all of it.</summary>
    public Raster Render(Sizing sizing, bool watermark = true)
    {
        using var scope = new ImageScope();
        var canvas = AfterResize(Resized(sizing, scope), watermark);
        if (AnimationPlan.IsLong(_decoded.Facts, _settings))
        {
            return Finish(canvas, Prepared(sizing)) with { Whole = new(_decoded.Animation!, () => Play(sizing, watermark)) };
        }

        // A large picture that is not resized shares its source's pixels, and any mark is drawn each time that they are read.
        var prepared = Prepared(sizing);
        var isShared = sizing.Output.Area > MostPixelsCopied && sizing == Sizing.Whole(new(prepared.Width, prepared.Height))
            && _operations.IsEmpty;
        return isShared ? prepared with { Pixels = canvas.Frames.Stack(scope).Copy() } : Finish(canvas, prepared);
    }

    /// <summary>Where a point of the prepared picture ends up, after the crop and the operations that follow it.</summary>
    public FocalPoint Follow(FocalPoint point, Sizing sizing)
    {
        using var scope = new ImageScope();
        return Clamped(Run(_operations.AfterResize, Resized(sizing, scope) with { Focus = Geometry.Locate(point, sizing) }).Focus);
    }

    public void Dispose()
    {
        if (_edited.IsValueCreated)
        {
            _edited.Value.Raster.Dispose();
        }
    }

    private static FocalPoint Clamped(FocalPoint point) => new(Math.Clamp(point.X, 0, 1), Math.Clamp(point.Y, 0, 1));

    private static Raster Finish(Canvas canvas, Raster origin) => origin with { Pixels = canvas.Frames.Stack(canvas.Scope).CopyMemory() };

    private (Raster, FocalPoint) EditBeforeResize()
    {
        using var scope = new ImageScope();
        var source = _decoded.Source(DecodePlan.For(_decoded.Facts, _settings, null));
        var canvas = Run(_operations.BeforeResize, CanvasOf(source, scope));
        return (Finish(canvas, source), canvas.Focus);
    }

    private IEnumerable<Image> Play(Sizing sizing, bool watermark)
    {
        var request = DecodePlan.For(_decoded.Facts, _settings, sizing);
        var hasAlpha = _decoded.Source(request).HasAlpha;
        foreach (var frame in _decoded.Play(request))
        {
            using var scope = new ImageScope();
            var canvas = CanvasOf(hasAlpha ? frame with { Pixels = frame.Pixels.WithAlpha(scope) } : frame, scope);
            yield return AfterResize(Resize(Run(_operations.BeforeResize, canvas), sizing), watermark).Frames[0];
        }
    }

    private Canvas AfterResize(Canvas canvas, bool watermark)
    {
        canvas = Run(_operations.AfterResize, canvas);
        canvas = watermark && _settings.Get(CardOptions.Text) is not null ? CardTitle.Draw(canvas, _settings, _decoded.Files) : canvas;
        return watermark && WatermarkOptions.AreSet(_settings) ? Watermark.Draw(canvas, _settings, _decoded) : canvas;
    }

    private Canvas Resized(Sizing sizing, ImageScope scope)
    {
        var facts = _decoded.Facts;
        var frames = _settings.Get(SizeOptions.Poster) is null ? facts.Frames : 1;

        // A vector is drawn whole before it is cropped; other pictures are scaled only where the output needs them.
        SizePlan.RequireWithin(_maxPixels, facts.Format == ImageFormat.Svg ? sizing.Scaled : sizing.Output, frames);
        return Resize(CanvasOf(Prepared(sizing), scope), sizing);
    }

    private Canvas Resize(Canvas whole, Sizing sizing)
    {
        var kernel = _settings.Get(SizeOptions.Kernel);
        var canvas = whole.Map(frame => Resampler.Scale(frame, sizing.Scaled, whole.Scope, kernel, _operations.Gamma));
        return sizing.Output == sizing.Scaled
            ? canvas
            : canvas.Reframe(sizing.Left, sizing.Top, sizing.Output.Width, sizing.Output.Height, canvas.Background);
    }

    private Canvas CanvasOf(Raster raster, ImageScope scope) => new(
        raster.Frames(scope), _settings.Get(SizeOptions.Focus).Point, _settings.Get(SizeOptions.Background), scope,
        file => _decoded.Second(file).Frames(scope)[0]);

    private Canvas Run(IReadOnlyList<OperationCall> calls, Canvas canvas)
    {
        foreach (var call in calls)
        {
            try
            {
                canvas = call.Operation.Apply(canvas, call.Arguments);
            }
            catch (MisfitException misfit)
            {
                throw new DiagnosticException(RenderProblems.Misfit(call, new(canvas.Width, canvas.Height), misfit));
            }

            SizePlan.RequireWithin(_maxPixels, new(canvas.Width, canvas.Height), canvas.Frames.Count);
        }

        return canvas;
    }
}
