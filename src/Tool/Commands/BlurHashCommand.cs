using System.CommandLine;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Tool.Commands;

internal sealed class BlurHashCommand : ImageCommand
{
    private const int LongestSide = 8192;

    private readonly Argument<string> _hash =
        new("HASH") { Description = "The BlurHash. Quote it, since it holds signs that shells read." };
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The PNG to write.",
        DefaultValueFactory = _ => "blurhash.png",
    };
    private readonly Option<int> _width = new("--width") { Description = "In pixels.", DefaultValueFactory = _ => 128 };
    private readonly Option<int> _height = new("--height") { Description = "In pixels.", DefaultValueFactory = _ => 128 };
    private readonly Option<string> _punch = new("--punch")
    {
        Description = "Raises or lowers the contrast.",
        DefaultValueFactory = _ => "1",
    };
    private readonly Option<bool> _force = ForceFlag();

    public BlurHashCommand() : base("blurhash", "Decodes a BlurHash to a PNG.")
    {
        Add(_hash);
        Array.ForEach<Option>([_out, _width, _height, _punch, _force], Add);
    }

    protected override int Run(ParseResult parsed)
    {
        var (width, height, path) = (parsed.GetValue(_width), parsed.GetValue(_height), parsed.GetRequiredValue(_out));
        if (Math.Min(width, height) < 1 || Math.Max(width, height) > LongestSide)
        {
            throw new UsageException(CommandProblems.Usage($"--width and --height must be from 1 to {LongestSide}."));
        }

        using var bytes = Image.NewFromMemoryCopy(Decode(parsed, width, height), width, height, 4, Enums.BandFormat.Uchar);
        using var subject = new EncodeSubject(new(bytes.Copy(interpretation: Enums.Interpretation.Srgb)));
        WriteNewFile(path, ImageEncoder.Encode(subject, new(ImageFormat.Png) { Quality = 100 }).Bytes, parsed.GetValue(_force));
        Terminal.Print(path);
        return ExitCodes.Success;
    }

    private byte[] Decode(ParseResult parsed, int width, int height)
    {
        try
        {
            var punch = Engine.Options.Numbers.Decimal(0.01, 100).Read(new(parsed.GetRequiredValue(_punch)));
            return BlurHash.Decode(parsed.GetRequiredValue(_hash), width, height, punch);
        }
        catch (Engine.Options.BadValueException bad)
        {
            throw new UsageException(
                CommandProblems.Usage($"--punch is '{bad.At.Text}', which {bad.Message}; it takes a number from 0.01 to 100."));
        }
        catch (Exception e) when (e is ArgumentException or FormatException)
        {
            throw new UsageException(CommandProblems.Usage(e.Message));
        }
    }
}
