using AssetPipeline.Engine.Pixels;
using NetVips;

namespace AssetPipeline.Engine.Source.Heif;

internal sealed class AvifReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => HeifHeader.HasBrand(file, "avif", "avis");

    public override SourceHeader ReadHeader(byte[] file)
    {
        var header = HeifHeader.Read(file);
        var tracks = Box.Root(file).Child("moov")?.Children().Where(box => box.Type == "trak") ?? [];
        var frames = tracks.Select(track => track.Child("mdia")?.Child("minf")?.Child("stbl")?.Child("stsz")?.Data.U32Be(8)).Max();

        // An animation is passed through undecoded, so only its boxes can show that frames are missing.
        if (frames > 1 && Box.Root(file).Children().Last() is { Type: "mdat" or "moov" } last && last.Start + file.U32Be(last.Start) > file.Length)
        {
            throw new EndOfStreamException();
        }

        return frames > 1 ? header with { PassThroughFrames = (int)Math.Min(frames.Value, int.MaxValue) } : header;
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        Image.HeifloadBuffer(AsStill(file), unlimited: true, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error).In(scope);

    /// <summary>libvips refuses a sequence, but with its tracks hidden what remains is the still picture that goes with it.</summary>
    private static byte[] AsStill(byte[] file)
    {
        if (Box.Root(file).Child("moov") is not { } tracks)
        {
            return file;
        }

        var still = file.ToArray();
        "free"u8.CopyTo(still.AsSpan(tracks.Start + 4));
        for (var at = 8; at + 4 <= Box.Root(file).Children().First().End; at += 4)
        {
            if (at == 8 || file.FourCc(at) is "avis" or "msf1")
            {
                "avif"u8.CopyTo(still.AsSpan(at));
            }
        }

        return still;
    }
}
