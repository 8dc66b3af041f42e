using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Tags.Directories;

/// <summary>Writes TIFF directories one after another, and links them afterwards.</summary>
internal sealed class TiffWriter
{
    private readonly int _offsetSize;

    // Pages can share one value, such as a profile, and then still do.
    private readonly Dictionary<ReadOnlyMemory<byte>, int> _written = [];
    private readonly bool _littleEndian;
    private int _link;

    public TiffWriter(bool littleEndian = false, bool isBig = false)
    {
        (_littleEndian, _offsetSize) = (littleEndian, isBig ? 8 : 4);
        Output = new ByteWriter(littleEndian).Text(littleEndian ? "II" : "MM");
        _ = isBig ? Output.UInt16(43).UInt16(8).UInt16(0) : Output.UInt16(42);
        _link = Output.Length;
        Output.Zeros(_offsetSize);
    }

    public ByteWriter Output { get; }

    /// <summary>Adds a page with its EXIF and GPS directories. Returns the position of each of the page's values, by id.</summary>
    public Dictionary<int, int> AddPage(List<TiffEntry> image, List<TiffEntry> exif, List<TiffEntry> gps, bool isAdobeRgb = false)
    {
        Output.Patch(_link, Output.PadToEven().Length, _offsetSize);
        var page = Write(
            [.. image, .. Pointer(TiffFile.ExifPointer, exif.Count > 0), .. Pointer(TiffFile.GpsPointer, gps.Count > 0)], out _link);
        if (exif.Count > 0)
        {
            var positions = WriteChild(page[TiffFile.ExifPointer], [.. exif, .. Pointer(TiffFile.InteropPointer, isAdobeRgb)]);
            if (isAdobeRgb)
            {
                WriteChild(positions[TiffFile.InteropPointer], [new(1, TiffType.Ascii, "R03\0"u8.ToArray())]);
            }
        }

        if (gps.Count > 0)
        {
            WriteChild(page[TiffFile.GpsPointer], gps);
        }

        return page;
    }

    private TiffEntry[] Pointer(int id, bool isNeeded) =>
        isNeeded ? [TiffEntry.Of(id, _offsetSize == 8 ? TiffType.Directory8 : TiffType.Long, 0)] : [];

    private Dictionary<int, int> WriteChild(int pointer, List<TiffEntry> entries)
    {
        Output.Patch(pointer, Output.PadToEven().Length, _offsetSize);
        return Write(entries, out _);
    }

    private Dictionary<int, int> Write(List<TiffEntry> entries, out int link)
    {
        Dictionary<int, int> positions = [];
        Output.Number(entries.Count, _offsetSize == 8 ? 8 : 2);
        foreach (var entry in entries.OrderBy(entry => entry.Id))
        {
            positions[entry.Id] = Output.UInt16(entry.Id).UInt16((int)entry.Type).Number(entry.Count, _offsetSize).Length;
            _ = entry.Data.Length <= _offsetSize ? WriteValue(entry).Zeros(_offsetSize - entry.Data.Length) : Output.Zeros(_offsetSize);
        }

        link = Output.Length;
        Output.Zeros(_offsetSize);
        foreach (var entry in entries.Where(entry => entry.Data.Length > _offsetSize))
        {
            if (!_written.TryGetValue(entry.Data, out var start))
            {
                start = _written[entry.Data] = Output.PadToEven().Length;
                WriteValue(entry);
            }

            Output.Patch(positions[entry.Id], start, _offsetSize);
            positions[entry.Id] = start;
        }

        return positions;
    }

    private ByteWriter WriteValue(TiffEntry entry)
    {
        var data = entry.Id == TiffFile.Icc ? IccScrubber.Scrub(entry.Data) : entry.Data;
        var value = Output.Bytes(data.Span).Written[^entry.Data.Length..];
        for (var i = 0; entry.LittleEndian != _littleEndian && i < value.Length; i += entry.UnitSize)
        {
            value.Slice(i, entry.UnitSize).Reverse();
        }

        return Output;
    }
}
