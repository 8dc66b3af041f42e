using System.Text;

namespace AssetPipeline.Tasks.Usage;

/// <summary>Reads a source in overlapping pieces, so that a data file of any size fits in memory.</summary>
internal static class SourceText
{
    private const int LongestPiece = 1 << 22;

    private static readonly Encoding Latin1 = Encoding.GetEncoding("ISO-8859-1");

    /// <summary>A file that is not valid UTF-8 comes a second time, as Latin-1.</summary>
    public static IEnumerable<string> Read(string path)
    {
        var isValid = true;
        foreach (var piece in Pieces(path, Encoding.UTF8))
        {
            isValid &= piece.IndexOf('\uFFFD') < 0;
            yield return piece;
        }

        foreach (var piece in isValid ? [] : Pieces(path, Latin1))
        {
            yield return piece;
        }
    }

    private static IEnumerable<string> Pieces(string path, Encoding encoding)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new StreamReader(file, encoding);
        var buffer = new char[Math.Min(file.Length, LongestPiece)];
        var overlap = "";
        while (reader.ReadBlock(buffer, 0, buffer.Length) is var count and > 0)
        {
            var piece = overlap + new string(buffer, 0, count);
            overlap = piece.Substring(Math.Max(0, piece.Length - PathMentions.LongestMention));
            yield return piece;
        }
    }
}
