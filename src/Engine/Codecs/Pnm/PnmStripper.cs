using AssetPipeline.Engine.Core;
using static System.FormattableString;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>Drops the comments of a PBM, PGM, PPM or PAM file, and whatever follows its first picture.</summary>
internal static class PnmStripper
{
    public static byte[] Strip(byte[] file)
    {
        var pnm = new PnmFile(file);
        var output = new ByteWriter(capacity: file.Length).Text(Header(pnm));
        if (!pnm.IsText)
        {
            return output.Bytes(pnm.ReadRawSamples().Span).ToArray();
        }

        // Each sample keeps the separator that follows it, so that lines stay as short as they were.
        foreach (var (value, next) in pnm.ReadTextSamples())
        {
            output.Text(Invariant($"{value}")).Text(next == ' ' ? " " : PnmFile.IsSeparator(next) ? "\n" : "");
        }

        return output.ToArray();
    }

    private static string Header(PnmFile pnm)
    {
        var tupleType = pnm.TupleType == "" ? "" : $"TUPLTYPE {pnm.TupleType}\n";
        return pnm.Kind == '7'
            ? Invariant($"P7\nWIDTH {pnm.Width}\nHEIGHT {pnm.Height}\nDEPTH {pnm.Channels}\nMAXVAL {pnm.White}\n{tupleType}ENDHDR\n")
            : Invariant($"P{pnm.Kind}\n{pnm.Width} {pnm.Height}\n") + (pnm.IsBilevel ? "" : Invariant($"{pnm.White}\n"));
    }
}
