using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Pnm;

/// <summary>The header and the samples of the first picture in a PBM, PGM, PPM or PAM file.</summary>
internal sealed class PnmFile
{
    private readonly ByteReader _reader;

    public PnmFile(byte[] file)
    {
        _reader = new(file);
        Kind = _reader.Text(2) is ['P', >= '1' and <= '7' and var kind]
            ? kind
            : throw new InvalidDataException("it does not begin as a PNM file does");
        if (Kind == '7')
        {
            ReadPamHeader();
        }
        else
        {
            (Width, Height, Channels) = (Number(), Number(), Kind is '3' or '6' ? 3 : 1);
            White = IsBilevel ? 1 : Number();
        }

        if (White is < 1 or > ushort.MaxValue)
        {
            throw new InvalidDataException("its maximum value is not 1 to 65535");
        }

        // One white-space character ends the header. After a comment, that is the end of its line.
        SkipComment();
        _reader.Skip(1);
    }

    /// <summary>The digit of the signature.</summary>
    public char Kind { get; }

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int Channels { get; private set; }

    public int White { get; private set; }

    public string TupleType { get; private set; } = "";

    public bool IsBilevel => Kind is '1' or '4';

    public bool IsText => Kind <= '3';

    public int RowLength => IsBilevel ? (int)((Width + 7L) / 8) : checked(Width * Channels * (White > byte.MaxValue ? 2 : 1));

    public ReadOnlyMemory<byte> ReadRawSamples() => _reader.Take((long)RowLength * Height);

    /// <summary>Each with the character after it, or -1 at the end of the file.</summary>
    public IEnumerable<(int Value, int Next)> ReadTextSamples()
    {
        for (var left = (long)Width * Height * Channels; left > 0; left--)
        {
            yield return (Number(maxDigits: IsBilevel ? 1 : int.MaxValue), _reader.Peek());
        }
    }

    public static bool IsSeparator(int character) => character is ' ' or '#' or (>= '\t' and <= '\r');

    private void ReadPamHeader()
    {
        while (Word() is var name and not "ENDHDR")
        {
            switch (name)
            {
                case "WIDTH": Width = Number(); break;
                case "HEIGHT": Height = Number(); break;
                case "DEPTH": Channels = Number(); break;
                case "MAXVAL": White = Number(); break;
                case "TUPLTYPE": TupleType = Word(); break;
                default: throw new InvalidDataException("its header has an unknown line");
            }
        }
    }

    private int Number(int maxDigits = int.MaxValue)
    {
        SkipSeparators();
        var (start, value) = (_reader.Position, 0);
        while (_reader.Position - start < maxDigits && _reader.Peek() is >= '0' and <= '9')
        {
            value = checked((value * 10) + (_reader.Byte() - '0'));
        }

        return _reader.Position > start ? value : throw new InvalidDataException("it has text where a number belongs");
    }

    private string Word()
    {
        SkipSeparators();
        var start = _reader.Position;
        while (!IsSeparator(_reader.Peek()))
        {
            _reader.Skip(1);
        }

        var length = _reader.Position - start;
        return _reader.Seek(start).Text(length);
    }

    private void SkipSeparators()
    {
        for (SkipComment(); _reader.Remaining == 0 || IsSeparator(_reader.Peek()); SkipComment())
        {
            _reader.Skip(1);
        }
    }

    private void SkipComment()
    {
        for (var isComment = _reader.Peek() == '#'; isComment && _reader.Peek() is not ('\r' or '\n');)
        {
            _reader.Skip(1);
        }
    }
}
