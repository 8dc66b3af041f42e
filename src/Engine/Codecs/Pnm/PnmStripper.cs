using System.Globalization;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>Drops the comments of a PBM, PGM, PPM or PAM file, and whatever follows its first picture.</summary>
internal sealed class PnmStripper(byte[] file)
{
    private readonly ByteWriter _output = new(capacity: file.Length);
    private int _position;

    public static byte[] Strip(byte[] file) => new PnmStripper(file).Strip();

    private byte[] Strip()
    {
        var kind = Copy('\n');
        var length = kind switch
        {
            "P7" => CopyPamHeader(),
            "P1" or "P4" => (Number(' ') is var width && kind == "P4" ? Math.Ceiling(width / 8) : width) * Number('\n'),
            "P2" or "P3" or "P5" or "P6" =>
                Number(' ') * Number('\n') * (kind is "P3" or "P6" ? 3 : 1) * (Number('\n') > 255 && kind is "P5" or "P6" ? 2 : 1),
            _ => throw new InvalidDataException("it does not begin as a PNM file does"),
        };
        if (kind is "P1" or "P2" or "P3")
        {
            CopyPlainSamples(length, kind == "P1" ? 1 : int.MaxValue);
        }
        else
        {
            // One whitespace byte ends the header. After a comment, that is the end of its line.
            SkipComment();
            _output.Bytes(new ByteReader(file).Seek(_position + 1).TakeAtMost((long)Math.Min(length, int.MaxValue)).Span);
        }

        return _output.ToArray();
    }

    private double CopyPamHeader()
    {
        var length = 1.0;
        while (Word() is var name && name != "ENDHDR")
        {
            _output.Text(name).Byte(' ');
            length *= name switch
            {
                "WIDTH" or "HEIGHT" or "DEPTH" => Number('\n'),
                "MAXVAL" => Number('\n') > 255 ? 2 : 1,
                "TUPLTYPE" when Copy('\n') != "" => 1,
                _ => throw new InvalidDataException("its header has an unknown line"),
            };
        }

        _output.Text("ENDHDR\n");
        return length;
    }

    // Each sample keeps the byte that follows it, so that lines stay as short as they were.
    private void CopyPlainSamples(double count, int maxDigits)
    {
        for (; count > 0 && Word(maxDigits) is { Length: > 0 } sample; count--)
        {
            _output.Text(sample);
            if (_position < file.Length && IsSeparator(file[_position]))
            {
                _output.Byte(file[_position] == ' ' ? ' ' : '\n');
            }
        }
    }

    private double Number(char separator) => int.TryParse(Copy(separator), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new InvalidDataException("its header has a word in place of a number");

    private string Copy(char separator)
    {
        var word = Word();
        _output.Text(word).Byte(separator);
        return _position < file.Length ? word : throw new InvalidDataException("it ends inside its header");
    }

    private string Word(int maxLength = int.MaxValue)
    {
        for (SkipComment(); _position < file.Length && IsSeparator(file[_position]); SkipComment())
        {
            _position++;
        }

        var start = _position;
        while (_position < file.Length && !IsSeparator(file[_position]) && _position - start < maxLength)
        {
            _position++;
        }

        return System.Text.Encoding.Latin1.GetString(file, start, _position - start);
    }

    private void SkipComment()
    {
        if (_position < file.Length && file[_position] == '#')
        {
            _position = file.AsSpan(_position).IndexOfAny("\r\n"u8) is >= 0 and var length ? _position + length : file.Length;
        }
    }

    private static bool IsSeparator(byte value) => value is (byte)' ' or (byte)'#' or (>= 9 and <= 13);
}
