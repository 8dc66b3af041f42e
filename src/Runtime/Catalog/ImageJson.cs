using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AssetPipeline.Catalog;

/// <summary>
/// An image in JSON. It must be short, because Blazor Server sends all of a page's parameters back in one message of at most 32 kB.
/// </summary>
internal static class ImageJson
{
    /// <summary>
    /// Blazor does not say where parameters are going. But with these settings it writes a WebAssembly component's as a bare array,
    /// and a server component's inside an object.
    /// </summary>
    public static bool IsAtClientParameter(Utf8JsonWriter writer, JsonSerializerOptions options) => writer.CurrentDepth == 1 && options is
    {
        PropertyNameCaseInsensitive: true,
        DefaultIgnoreCondition: JsonIgnoreCondition.WhenWritingNull,
        NumberHandling: JsonNumberHandling.Strict,
    };

    /// <summary>With its entry, the image is whole even for a client that has no catalog of its server's images.</summary>
    public static void Write(Utf8JsonWriter writer, ImageAsset image, bool withEntry)
    {
        writer.WriteStartObject();
        writer.WriteString("path", image.Entry?.UrlBase + image.Path);
        writer.WriteString("url", image.Url);
        writer.WriteNumber("width", image.Width);
        writer.WriteNumber("height", image.Height);
        WriteIfAny("alt", image.Alt);
        WriteIfAny("preset", image.PresetName);
        WriteIfAny("entry", withEntry ? image.Entry?.Packed : null);
        writer.WriteEndObject();

        void WriteIfAny(string name, string? text)
        {
            if (text is not null)
            {
                writer.WriteString(name, text);
            }
        }
    }

    // A trimmed client must have the list's type even if its own code never names a folder.
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors, typeof(ImageList))]
    public static ImageAsset Read(ref Utf8JsonReader reader)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var json = document.RootElement;
        var path = Text(json, "path") ?? throw new JsonException("An image must be an object with a 'path'.");

        // Only a client trusts an entry: on a server it could come from anyone.
        var image = LoadedCatalogs.Find(path)
            ?? (OperatingSystem.IsBrowser() && Text(json, "entry") is { } entry ? CatalogEntry.Unpack(entry) : null);
        return (Text(json, "preset") is { } preset ? image?.Presets.GetValueOrDefault(preset) : image) ?? StandIn(json, path);
    }

    /// <summary>Where the image is not known, its one URL can still be shown.</summary>
    private static ImageAsset StandIn(JsonElement json, string path)
    {
        if (Text(json, "url") is not { } url || Side(json, "width") is not { } width || Side(json, "height") is not { } height)
        {
            throw new JsonException($"The application has no image '{path}', and the JSON has no 'url', 'width' and 'height' for it.");
        }

        var extension = Path.GetExtension(url).TrimStart('.');
        var format = Enum.TryParse<ImageFormat>(extension, ignoreCase: true, out var named) ? named : ImageFormat.Jpeg;
        return new()
        {
            Path = path,
            Name = Path.GetFileNameWithoutExtension(path),
            Alt = Text(json, "alt"),
            PresetName = Text(json, "preset"),
            Variants = [new() { Url = url, Width = width, Height = height, Format = format }],
            Source = new() { Width = width, Height = height, Format = format },
            Colors = new(default, default, default),
        };
    }

    private static string? Text(JsonElement json, string name) => Field(json, name, JsonValueKind.String)?.GetString();

    private static int? Side(JsonElement json, string name) =>
        Field(json, name, JsonValueKind.Number) is { } number && number.TryGetInt32(out var side) && side > 0 ? side : null;

    private static JsonElement? Field(JsonElement json, string name, JsonValueKind kind) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var field) && field.ValueKind == kind ? field : null;
}
