namespace AssetPipeline.Engine.Codecs.Dds;

/// <summary>Blanks the reserved fields, where tools sign their names, and drops what follows the last surface.</summary>
internal static class DdsStripper
{
    private static readonly Range[] Reserved = [32..76, 116..128];

    public static byte[] Strip(byte[] file)
    {
        var end = new DdsFile(file).End ?? throw new InvalidDataException("its pixel format is unknown, and so is where its pixels end");
        var output = file[..(int)Math.Min(end, file.Length)];
        Array.ForEach(Reserved, range => output.AsSpan(range).Clear());
        return output;
    }
}
