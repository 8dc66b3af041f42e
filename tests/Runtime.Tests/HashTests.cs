using System.Text.Json;
using CsCheck;

namespace AssetPipeline.Tests;

public class HashTests
{
    private const string Hash = "LlMF%n00%#MwS|WCWEM{R*bbWBbH";

    private static readonly Reference[] References = JsonSerializer.Deserialize<Reference[]>(
        File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "tests/Runtime.Tests/Reference/hashes.json")), JsonSerializerOptions.Web);

    [Fact]
    public void BlurHash_encodes_as_npm_does_from_RGBA_and_RGB() => Assert.All(References, npm =>
    {
        Assert.Equal(npm.BlurHash, BlurHash.Encode(npm.Pixels, npm.Width, npm.Height, npm.X, npm.Y));
        Assert.Equal(npm.BlurHash, BlurHash.Encode([.. npm.Pixels.Where((_, i) => i % 4 < 3)], npm.Width, npm.Height, npm.X, npm.Y, 3));
        Assert.Equal((npm.X, npm.Y), BlurHash.GetComponents(npm.BlurHash));
    });

    [Fact]
    public void BlurHash_decodes_within_one_level_of_npm() => Assert.All(References, npm =>
    {
        AssertClose(npm.BlurPixels, BlurHash.Decode(npm.BlurHash, 11, 7));
        AssertClose(npm.PunchedPixels, BlurHash.Decode(npm.BlurHash, 11, 7, punch: 3));
    });

    [Fact]
    public void ThumbHash_encodes_and_decodes_as_npm_does() => Assert.All(References, npm =>
    {
        var (rgba, width, height) = ThumbHash.Decode(npm.ThumbHash.TrimEnd('='));

        Assert.Equal(npm.ThumbHash, ThumbHash.Encode(npm.Pixels, npm.Width, npm.Height));
        Assert.Equal((npm.ThumbWidth, npm.ThumbPixels.Length), (width, width * height * 4));
        AssertClose(npm.ThumbPixels, rgba);
    });

    [Fact]
    public void Every_sRGB_level_survives_both_ways() => Assert.All(Enumerable.Range(0, 256), level =>
    {
        byte[] pixel = [(byte)level, (byte)(255 - level), 7, 255];

        Assert.Equal(level, BlurHash.LinearToSrgb(BlurHash.SrgbToLinear(level)));
        Assert.Equal(pixel, BlurHash.Decode(BlurHash.Encode(pixel, 1, 1, 1, 1), 1, 1));
    });

    [Fact]
    public void The_conversions_match_the_sRGB_standard()
    {
        Assert.Equal(0.21586, BlurHash.SrgbToLinear(128), 5);
        Assert.Equal([0, 188, 255], new[] { -1, 0.5, 2 }.Select(BlurHash.LinearToSrgb));
    }

    [Fact]
    public void No_punch_gives_one_colour_and_a_huge_one_is_safe()
    {
        Assert.Single(BlurHash.Decode(Hash, 5, 5, punch: 0).Chunk(4).Select(Convert.ToHexString).Distinct());
        Assert.Equal(100, BlurHash.Decode(Hash, 5, 5, punch: double.MaxValue).Length);
    }

    [Fact]
    public void A_bad_argument_is_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>("componentsX", () => BlurHash.Encode(new byte[4], 1, 1, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>("componentsY", () => BlurHash.Encode(new byte[4], 1, 1, 1, 10));
        Assert.Throws<ArgumentOutOfRangeException>("bytesPerPixel", () => BlurHash.Encode(new byte[2], 1, 1, 1, 1, 2));
        Assert.Throws<ArgumentException>("pixels", () => BlurHash.Encode(new byte[7], 2, 1, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("width", () => BlurHash.Decode(Hash, 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>("height", () => BlurHash.Decode(Hash, 65536, 65536));
        Assert.Throws<ArgumentOutOfRangeException>("punch", () => BlurHash.Decode(Hash, 1, 1, double.NaN));
        Assert.Throws<ArgumentNullException>("hash", () => BlurHash.Decode(null, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("value", () => BlurHash.SrgbToLinear(256));
        Assert.Throws<ArgumentOutOfRangeException>("width", () => ThumbHash.Encode(new byte[404], 101, 1));
        Assert.Throws<ArgumentException>("rgba", () => ThumbHash.Encode(new byte[3], 1, 1));
    }

    [Theory]
    [InlineData("", "at least 6")]
    [InlineData("LlMF%n00", "expected 28 characters")]
    [InlineData("00 000", "' ' is not")]
    [InlineData("~00000", "9 rows")]
    [InlineData("00~~~~", "mean colour")]
    public void Text_that_is_no_BlurHash_is_refused_with_the_reason(string text, string reason)
    {
        Assert.False(BlurHash.IsValid(text));
        Assert.Contains(reason, Assert.Throws<FormatException>(() => BlurHash.Decode(text, 4, 4)).Message);
    }

    [Fact]
    public void Any_text_decodes_or_is_refused_as_malformed()
    {
        var random = new PCG(1, 2);
        for (var i = 0; i < 500; i++)
        {
            var bytes = Gen.Byte.Array[0, 30].Generate(random, null, out _);
            var mutated = string.Concat(Hash.Select((digit, at) => at < bytes.Length && bytes[at] < 20 ? (char)(35 + bytes[at] * 4) : digit));
            Assert.True(Record.Exception(() => ThumbHash.Decode(Convert.ToBase64String(bytes))) is null or FormatException);
            Assert.True(Record.Exception(() => BlurHash.Decode(mutated, 3, 3)) is null or FormatException);
        }
    }

    private static void AssertClose(byte[] expected, byte[] actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1);

    private sealed record Reference(
        int Width, int Height, bool Alpha, int X, int Y, string BlurHash, byte[] BlurPixels, byte[] PunchedPixels,
        string ThumbHash, int ThumbWidth, byte[] ThumbPixels)
    {
        public byte[] Pixels =>
        [
            .. from row in Enumerable.Range(0, Height)
               from column in Enumerable.Range(0, Width)
               from value in new[]
               {
                   255 - column * 2 - row % 7, row * 3 + column * row % 31, column * 3 < row + 20 ? 230 : 40,
                   Alpha ? column * 2 + row * row % 97 : 255,
               }
               select (byte)value,
        ];
    }
}
