using System.Text.Json;
using System.Text.Json.Nodes;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Tests.Pipeline;

namespace AssetPipeline.Engine.Tests.Cache;

/// <summary>The stored files were made by the first release from source.jpg beside them, with <see cref="Settings"/>.</summary>
public class StoredFormatTests
{
    private const string Settings = "Formats=png|Quality=100|Alt=Red|Focus=Top|ExposeMetadata=Camera;Date;Gps";

    private static readonly string Stored = Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Stored");

    [Fact]
    public void Cache_entries_of_version_1_are_read_whole()
    {
        var entries = new LocalCache(Path.Combine(Stored, "cache")).Entries().Select(file => CacheEntry.Unpack(new(file.Name), File.ReadAllBytes(file.FullName))).ToList();
        var survey = entries.Single(entry => entry.Payload.Length == 0).Facts;
        var output = entries.Single(entry => entry.Payload is [0x89, ..]);

        Assert.Empty(Lost(JsonNode.Parse(survey), JsonSerializer.SerializeToNode(JsonSerializer.Deserialize(survey, CacheJson.Default.Survey), CacheJson.Default.Survey), byValue: true));
        Assert.Equal(new OutputFacts(16, 8, null, 100), JsonSerializer.Deserialize(output.Facts, CacheJson.Default.OutputFacts));
        Grid.AssertNear(Grid.Red, Grid.Decode(output.Payload)[0, 0]);
    }

    /// <summary>That release could draw text as empty boxes on Windows, and keep the result.</summary>
    [Fact]
    public void Nothing_that_the_first_release_cached_is_served()
    {
        using var site = new Site().Add("images/red.jpg", File.ReadAllBytes(Path.Combine(Stored, "source.jpg")), Settings);
        var old = new LocalCache(Path.Combine(Stored, "cache")).Entries().Select(file => file.Name).ToList();
        site.Succeed();
        var asked = new LocalCache(site.Folder["cache"]).Entries().Select(file => file.Name).ToList();

        Assert.NotEmpty(asked);
        Assert.Empty(asked.Intersect(old));
    }

    [Theory]
    [InlineData("win-x64", "win")]
    [InlineData("osx-arm64", "osx")]
    [InlineData("linux-x64", "linux")]
    [InlineData("ubuntu.24.04-x64", "linux")]
    [InlineData("linux-musl-arm64", "linux-musl")]
    [InlineData("alpine.3.21-x64", "linux-musl")]
    public void Systems_that_load_the_same_libvips_share_entries(string runtimeIdentifier, string system) =>
        Assert.Equal(system, Toolchain.SystemName(runtimeIdentifier));

    [Fact]
    public void Every_field_of_a_version_1_manifest_is_still_written()
    {
        using var site = new Site().Add("images/red.jpg", File.ReadAllBytes(Path.Combine(Stored, "source.jpg")), Settings);
        site.Succeed();
        JsonNode Manifest(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "manifest.json")));

        Assert.Empty(Lost(Manifest(Stored), Manifest(site.Folder["obj"]), byValue: false));
        Assert.Equal(1, (int)Manifest(site.Folder["obj"])["version"]);
    }

    [Fact]
    public void So_is_every_field_that_the_third_release_added()
    {
        using var photo = Encode.Pictures.Photo(240, 160);
        using var site = LightTests.Lightened().Add(
            "photo.png", photo.Pixels.PngsaveBuffer(), "Alt=Clouds|Caption=Dawn|Credit=Studio|Sizes=100px|ShownWidth=100|DenseScore=55");
        site.Succeed();
        var old = JsonNode.Parse(File.ReadAllText(Path.Combine(Stored, "manifest-0.3.0.json")))["images"][1].AsObject();
        old.Remove("presets");

        Assert.Empty(Fields(old).Except(Fields(JsonNode.Parse(File.ReadAllText(site.Folder["obj/manifest.json"]))["images"][0])));
    }

    private static IEnumerable<string> Fields(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Fields(field.Value).Select(inner => $"{field.Key}.{inner}")),
        JsonArray items => items.SelectMany(Fields),
        _ => [node.GetValueKind() is JsonValueKind.True ? "False" : $"{node.GetValueKind()}"],
    };

    private static IEnumerable<string> Lost(JsonNode old, JsonNode now, bool byValue) => old switch
    {
        null => [],
        _ when now?.GetValueKind() != old.GetValueKind() => [old.GetPath()],
        JsonObject fields => fields.SelectMany(field => Lost(field.Value, now[field.Key], byValue)),
        JsonArray items => items.SelectMany((item, index) => Lost(item, now.AsArray().ElementAtOrDefault(index), byValue)),
        _ => byValue && !JsonNode.DeepEquals(old, now) ? [old.GetPath()] : [],
    };
}
