using System.Text;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>
/// A raster picture in a drawing. librsvg reads only PNG and JPEG, by their stated type, and without their orientation or profile.
/// </summary>
internal sealed record EmbeddedPicture(byte[] Bytes, FormatInfo Format, SourceHeader Header, int Line, bool IsHidden)
{
    /// <summary>Null when browsers do not show it, or its header is damaged.</summary>
    public static SourceHeader? ReadHeader(byte[] bytes, FormatInfo format)
    {
        try
        {
            return format.IsWeb && format.Reader?.ReadHeader(bytes) is { RareKind: null } header ? header : null;
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException or NotSupportedException or OverflowException
            or VipsException or DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>A blank of the same size, which is enough to measure the drawing.</summary>
    public DataUrl Placeholder()
    {
        var (width, height) = Orientations.SwapsSides(Header.Orientation) ? (Header.Height, Header.Width) : (Header.Width, Header.Height);
        var blank = FormattableString.Invariant($"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'/>");
        return new(DataUrl.SvgType, Encoding.UTF8.GetBytes(blank));
    }

    public DataUrl Drawable(Func<byte[], Raster> decode)
    {
        try
        {
            // One that needs no conversion is decoded too, since librsvg leaves out a damaged picture without a word.
            using var raster = decode(Bytes);
            var isPlain = Header is { Orientation: 1, Color.IsPlain: true, Frames: 1 };
            return isPlain && Format.Format is ImageFormat.Png or ImageFormat.Jpeg
                ? new(Format.MediaType, Bytes)
                : new("image/png", raster.Pixels.PngsaveBuffer(compression: 1, keep: Enums.ForeignKeep.None));
        }
        catch (DiagnosticException exception)
        {
            return IsHidden ? Placeholder() : throw new DiagnosticException(SvgProblems.BadPicture(Line, exception.Diagnostic), exception);
        }
    }
}
