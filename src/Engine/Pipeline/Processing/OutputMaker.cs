using System.Text.Json;
using System.Text.Json.Serialization;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Metadata;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Gets one set of settings' results from the cache, and renders and encodes only those that it lacks.</summary>
internal sealed class OutputMaker(OpenImage image, OptionValues settings) : IDisposable
{
    private readonly Renderer _renderer = new(image.Decoded, settings, image.Project.Get(ProjectOptions.MaxOutputPixels));

    public async Task<Survey> SurveyAsync()
    {
        var key = CacheKeys.OfSurvey(image, settings);
        if (await image.Cache.GetAsync(key) is { } entry)
        {
            return JsonSerializer.Deserialize(entry.Facts, CacheJson.Default.Survey)!;
        }

        var survey = await image.Work.Run(() => Surveyor.Take(_renderer, image.Source.Facts, settings));
        await image.Cache.PutAsync(key, new(JsonSerializer.SerializeToUtf8Bytes(survey, CacheJson.Default.Survey), []));
        return survey;
    }

    /// <summary>In the order planned.</summary>
    public async Task<Output[]> MakeAsync(IReadOnlyList<PlannedOutput> planned)
    {
        var keys = planned.Distinct().ToDictionary(output => output, output => CacheKeys.OfOutput(image, settings, output));
        var entries = await Task.WhenAll(keys.Select(async pair => (Planned: pair.Key, Entry: await image.Cache.GetAsync(pair.Value))));
        var missing = entries.Where(found => found.Entry is null).Select(found => found.Planned).GroupBy(output => output.Sizing);
        var made = await Task.WhenAll(missing.OrderByDescending(size => size.Key.Output.Area).Select(async size =>
        {
            var subject = await image.Work.Run(size.Max(output => output.Cost), () => new EncodeSubject(_renderer.Render(size.Key)));
            using var hold = image.Work.Holding(subject);
            return await Task.WhenAll(size.Select(async output =>
            {
                var entry = await image.Work.Run(output.Cost, () => Encode(subject, output.Request));
                if (!output.IsReference)
                {
                    image.CountEncode();
                }

                await image.Cache.PutAsync(keys[output], entry);
                return (Planned: output, Entry: (CacheEntry?)entry);
            }));
        }));

        var all = entries.Concat(made.SelectMany(size => size)).Where(found => found.Entry is not null).ToDictionary(found => found.Planned, found => found.Entry!);
        return [.. planned.Select(output => Read(all[output], output.Request.Format))];
    }

    public void Dispose() => _renderer.Dispose();

    private static Output Read(CacheEntry entry, ImageFormat format)
    {
        var facts = JsonSerializer.Deserialize(entry.Facts, CacheJson.Default.OutputFacts)!;
        return new(entry.Payload, new(facts.Width, facts.Height), format, facts.Quality, facts.Score);
    }

    private CacheEntry Encode(EncodeSubject subject, EncodeRequest request)
    {
        var size = new Size(subject.Raster.Width, subject.Raster.Height);
        FormatPlan.RequireRoom(request.Format, size);
        var metadata = image.MetadataFor(settings);
        var encoded = ImageEncoder.Encode(subject, request);
        var bytes = MetadataWriter.Embed(encoded.Bytes, request.Format, metadata);
        if (request.Limit is { } limit && bytes.Length > limit.Bytes && bytes.Length > encoded.Bytes.Length)
        {
            // The tags count towards the limit too, and their size is known only now.
            encoded = ImageEncoder.Encode(subject, request with { Limit = limit with { Bytes = limit.Bytes - (bytes.Length - encoded.Bytes.Length) } });
            bytes = MetadataWriter.Embed(encoded.Bytes, request.Format, metadata);
        }

        var facts = new OutputFacts(size.Width, size.Height, encoded.Quality, encoded.Score is { } score ? Math.Round(score, 1) : null);
        return new(JsonSerializer.SerializeToUtf8Bytes(facts, CacheJson.Default.OutputFacts), bytes);
    }
}

internal sealed record OutputFacts(int Width, int Height, int? Quality, double? Score);

/// <summary>The facts in cache entries. They are a stored format: members may be added, and none renamed.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, IgnoreReadOnlyProperties = true)]
[JsonSerializable(typeof(Survey))]
[JsonSerializable(typeof(OutputFacts))]
internal sealed partial class CacheJson : JsonSerializerContext;
