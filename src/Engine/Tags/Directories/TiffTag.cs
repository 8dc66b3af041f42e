namespace AssetPipeline.Engine.Tags.Directories;

/// <summary>The tags that describe a TIFF page's pixels.</summary>
internal static class TiffTag
{
    public const int Width = 256, Height = 257, BitsPerSample = 258, Compression = 259, Photometric = 262, SamplesPerPixel = 277;
    public const int StripOffsets = 273, StripLengths = 279, TileWidth = 322, TileHeight = 323, TileOffsets = 324, TileLengths = 325;
    public const int XResolution = 282, YResolution = 283, Planar = 284, ResolutionUnit = 296, ColorMap = 320, ExtraSamples = 338;
    public const int SampleFormat = 339, JpegTables = 347, DngVersion = 50706;
}
