namespace AssetPipeline.Engine.Metadata.Reading;

/// <summary>ExifTool's names for the EXIF tags that have no typed property.</summary>
internal static class RawTagNames
{
    /// <summary>Tags known to tell nothing of a place, a device's identity or its owner.</summary>
    public static readonly Dictionary<int, string> Harmless = new()
    {
        [0x100] = "ImageWidth", [0x101] = "ImageHeight", [0x102] = "BitsPerSample", [0x103] = "Compression",
        [0x106] = "PhotometricInterpretation", [0x112] = "Orientation", [0x115] = "SamplesPerPixel", [0x11A] = "XResolution",
        [0x11B] = "YResolution", [0x11C] = "PlanarConfiguration", [0x128] = "ResolutionUnit", [0x132] = "ModifyDate",
        [0x13E] = "WhitePoint", [0x13F] = "PrimaryChromaticities", [0x211] = "YCbCrCoefficients", [0x212] = "YCbCrSubSampling",
        [0x213] = "YCbCrPositioning", [0x214] = "ReferenceBlackWhite", [0x4746] = "Rating", [0x4749] = "RatingPercent",
        [0x8824] = "SpectralSensitivity", [0x882A] = "TimeZoneOffset", [0x882B] = "SelfTimerMode", [0x8830] = "SensitivityType",
        [0x8831] = "StandardOutputSensitivity", [0x8832] = "RecommendedExposureIndex", [0x8833] = "ISOSpeed",
        [0x9000] = "ExifVersion", [0x9010] = "OffsetTime", [0x9012] = "OffsetTimeDigitized", [0x9101] = "ComponentsConfiguration",
        [0x9102] = "CompressedBitsPerPixel", [0x9201] = "ShutterSpeedValue", [0x9202] = "ApertureValue", [0x9203] = "BrightnessValue",
        [0x9204] = "ExposureCompensation", [0x9205] = "MaxApertureValue", [0x9206] = "SubjectDistance", [0x9208] = "LightSource",
        [0x9214] = "SubjectArea", [0x9290] = "SubSecTime", [0x9400] = "AmbientTemperature", [0x9401] = "Humidity",
        [0x9402] = "Pressure", [0x9403] = "WaterDepth", [0x9404] = "Acceleration", [0x9405] = "CameraElevationAngle",
        [0xA000] = "FlashpixVersion", [0xA001] = "ColorSpace", [0xA002] = "ExifImageWidth", [0xA003] = "ExifImageHeight",
        [0xA20B] = "FlashEnergy", [0xA20E] = "FocalPlaneXResolution", [0xA20F] = "FocalPlaneYResolution",
        [0xA210] = "FocalPlaneResolutionUnit", [0xA215] = "ExposureIndex", [0xA217] = "SensingMethod", [0xA300] = "FileSource",
        [0xA301] = "SceneType", [0xA302] = "CFAPattern", [0xA401] = "CustomRendered", [0xA404] = "DigitalZoomRatio",
        [0xA406] = "SceneCaptureType", [0xA407] = "GainControl", [0xA408] = "Contrast", [0xA409] = "Saturation",
        [0xA40A] = "Sharpness", [0xA40C] = "SubjectDistanceRange", [0xA432] = "LensInfo", [0xA433] = "LensMake",
        [0xA460] = "CompositeImage", [0xA461] = "CompositeImageCount", [0xA500] = "Gamma",
    };

    /// <summary>Identifiers, and free text in which apps and cameras put places and serial numbers.</summary>
    public static readonly Dictionary<int, string> Private = new()
    {
        [0x10D] = "DocumentName", [0x11D] = "PageName", [0x13C] = "HostComputer", [0x9211] = "ImageNumber", [0x9286] = "UserComment",
        [0x9C9C] = "XPComment", [0x9C9F] = "XPSubject", [0xA004] = "RelatedSoundFile", [0xA214] = "SubjectLocation",
        [0xA420] = "ImageUniqueID", [0xA430] = "OwnerName", [0xA431] = "SerialNumber", [0xA435] = "LensSerialNumber",
        [0xC62F] = "CameraSerialNumber",
    };

    /// <summary>By number, from 0.</summary>
    public static readonly string[] Gps =
    [
        "VersionID", "LatitudeRef", "Latitude", "LongitudeRef", "Longitude", "AltitudeRef", "Altitude", "TimeStamp", "Satellites",
        "Status", "MeasureMode", "DOP", "SpeedRef", "Speed", "TrackRef", "Track", "ImgDirectionRef", "ImgDirection", "MapDatum",
        "DestLatitudeRef", "DestLatitude", "DestLongitudeRef", "DestLongitude", "DestBearingRef", "DestBearing", "DestDistanceRef",
        "DestDistance", "ProcessingMethod", "AreaInformation", "DateStamp", "Differential", "HPositioningError",
    ];
}
