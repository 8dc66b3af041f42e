using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>
/// Blanks what identifies a device in a colour profile. The length and the colours stay, and most profiles are untouched.
/// A profile reaches a variant only through <see cref="ColorEncoding"/> and an original only through its format's parser or
/// container writer, and each of those scrubs it, so no encoder or stripper has to remember to.
/// </summary>
internal static class IccScrubber
{
    private const int TagCountOffset = 128, MaxTags = 256, TagEntryLength = 12, ProfileIdOffset = 84, ProfileIdLength = 16;

    // Apple's make and model has a serial number and a date after this many bytes, and calibration tools put theirs in a dictionary.
    private const int HarmlessLength = 16, DictionaryCountOffset = 8;

    public static byte[] Scrub(ReadOnlyMemory<byte> source)
    {
        var profile = source.ToArray();
        if (profile.Length < TagCountOffset + 4)
        {
            return profile;
        }

        var table = new ByteReader(source).Seek(TagCountOffset);
        for (var left = Math.Min(table.UInt32(), MaxTags); left > 0 && table.Remaining >= TagEntryLength; left--)
        {
            var (name, start, length) = (table.Text(4), table.UInt32(), table.UInt32());
            var end = (int)Math.Min(start + length, profile.Length);
            if (name is not ("mmod" or "meta") || start < TagCountOffset || start + HarmlessLength >= end)
            {
                continue;
            }

            var tag = profile.AsSpan((int)start..end);
            if (tag[HarmlessLength..].ContainsAnyExcept((byte)0))
            {
                tag[HarmlessLength..].Clear();
                tag.Slice(DictionaryCountOffset, name == "meta" ? 4 : 0).Clear();

                // The id is a checksum, and zero means that none was computed.
                profile.AsSpan(ProfileIdOffset, ProfileIdLength).Clear();
            }
        }

        return profile;
    }
}
