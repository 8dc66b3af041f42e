using Gallery.Generated;

ImageAsset cover = Art.Cover;
ImageVariant widest = cover.Variants[^1];
ImageSource source = cover.Source;
ImageExif? exif = cover.Exif;

Console.WriteLine(string.Join(' ', Art.All.Select(image => image.Path)));
Console.WriteLine($"{cover.Alt} {cover.Width}x{cover.Height} {widest.Format} {widest.MediaType} {widest.Url == cover.Url}");
Console.WriteLine($"{source.Width}x{source.Height} {source.Format} {BlurHash.GetComponents(cover.BlurHash)} {Art.Find("~/IMAGES/hero.jpg") == cover}");
Console.WriteLine($"{Art.Team.All.Count} {Art.Team.Ada.Avatar.DisplayWidth} {Art.Team.Ada.Avatar.Width} {Art.Team.Ada.Thumbnail.Width} {Art.Team.Ada.Preset("Medium").Width}");
Console.WriteLine($"{Art.Logo.Favicon.Width} {Art.Logo.AppleTouchIcon.Width} {Art.Logo.Icon192.Width} {Art.Logo.Icon512.Width} {Art.Logo.IconMaskable.Width}");

// These only have to compile.
object?[] rest =
[
    cover.Name, cover.SrcSet(ImageFormat.Avif), cover.SrcSet(ImageFormat.WebP, "/"), cover.ImageSet(), cover.Placeholder, cover.ThumbHash,
    cover.DominantColor, cover.IsTransparent, cover.Focus?.X, cover.Presets, cover.Colors.Brightness, cover.Colors.Red.StandardDeviation,
    widest.Width, widest.Height, widest.Bytes, widest.Score, Art.Team.Ada.OpenGraph, Art.Team.Ada.Poster, Art.Team.Ada.Medium,
    source.Bytes, source.HasAlpha, source.Orientation, source.ColorSpace, source.BitDepth, source.Dpi, source.IsProgressive, source.Frames,
    source.JpegQuality, source.PhotoshopQuality,
    exif?.Make, exif?.Model, exif?.Lens, exif?.Iso, exif?.Aperture, exif?.ShutterSpeed, exif?.FocalLength, exif?.TakenAt, exif?.UtcOffset,
    exif?.Gps?.Latitude, exif?.Gps?.Longitude, exif?.Gps?.Altitude, exif?.Raw,
];
