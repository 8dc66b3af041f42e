using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags;

/// <summary>
/// Blanks what identifies a device in a colour profile. The length and the colours stay, and most profiles are untouched.
/// </summary>
internal static class IccScrubber
{
    private const int TagCountOffset = 128, ProfileIdOffset = 84, ProfileIdLength = 16;

    public static ReadOnlyMemory<byte> Scrub(ReadOnlyMemory<byte> profile)
    {
        if (profile.Length < TagCountOffset + 4)
        {
            return profile;
        }

        byte[]? copy = null;
        var reader = new ByteReader(profile).Seek(TagCountOffset);
        for (var left = Math.Min(reader.UInt32(), 256); left > 0 && reader.Remaining >= 12; left--)
        {
            var (name, start, length) = (reader.Text(4), reader.UInt32(), reader.UInt32());

            // Apple's make and model has a serial number and a date after 16 bytes, and calibration tools put theirs in a dictionary.
            var harmless = name switch { "mmod" => 16, "meta" => 16, _ => length };
            if (harmless < length && start >= TagCountOffset && start + length <= profile.Length
                && profile.Span.Slice((int)(start + harmless), (int)(length - harmless)).ContainsAnyExcept((byte)0))
            {
                copy ??= profile.ToArray();
                copy.AsSpan((int)(start + harmless), (int)(length - harmless)).Clear();
                copy.AsSpan((int)start + 8, name == "meta" ? 4 : 0).Clear();

                // The id is a checksum, and zero means that none was computed.
                copy.AsSpan(ProfileIdOffset, ProfileIdLength).Clear();
            }
        }

        return copy is null ? profile : copy;
    }
}
