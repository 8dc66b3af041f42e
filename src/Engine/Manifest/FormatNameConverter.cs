using System.Text.Json;
using System.Text.Json.Serialization;

namespace AssetPipeline.Engine.Manifest;

/// <summary>Writes a format in lower case, where camel case would give "webP".</summary>
internal sealed class FormatNameConverter : JsonConverter<ImageFormat>
{
    public override ImageFormat Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Enum.Parse<ImageFormat>(reader.GetString()!, ignoreCase: true);

    public override void Write(Utf8JsonWriter writer, ImageFormat value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString().ToLowerInvariant());
}
