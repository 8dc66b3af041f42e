using System.Text;
using System.Xml;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Flattens XMP to paths such as <c>dc:title</c> and <c>exif:Flash/exif:Fired</c>.</summary>
internal static class XmpReader
{
    private const int MaxDepth = 32, MaxPathLength = 512;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false };

    public static PropertyBag Read(List<ReadOnlyMemory<byte>> packets)
    {
        var values = new PropertyBag();
        packets.ForEach(packet => TryRead(packet.Span, values));
        return values;
    }

    /// <summary>Why a packet cannot be read to its end, or null.</summary>
    public static string? Damage(ReadOnlySpan<byte> packet) => TryRead(packet, new());

    private static string? TryRead(ReadOnlySpan<byte> packet, PropertyBag values)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(Decode(packet)), Settings);
            ReadPacket(reader, values);
            return null;
        }
        catch (XmlException damage)
        {
            // What was read before the damage stands.
            return damage.Message;
        }
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        // GIF follows the packet with bytes that are not UTF-8.
        var end = bytes.LastIndexOf("RDF>"u8) is >= 0 and var last ? last + 4 : bytes.Length;
        var text = bytes switch
        {
            [0xFF, 0xFE, ..] or [(byte)'<', 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, (byte)'<', ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ => TagText.DecodeBytes(bytes[Math.Clamp(bytes.IndexOf((byte)'<'), 0, end)..end]),
        };
        return text[Math.Max(0, text.IndexOf('<'))..];
    }

    private static void ReadPacket(XmlReader reader, PropertyBag values)
    {
        var paths = new string?[MaxDepth + 1];
        while (reader.Read() && reader.Depth < MaxDepth)
        {
            // Null outside rdf:RDF.
            var (depth, parent) = (reader.Depth, paths[reader.Depth]);
            if (reader.NodeType == XmlNodeType.Element)
            {
                var path = paths[depth + 1] = reader.NamespaceURI == XmpNamespaces.Rdf ? parent ?? "" : Join(parent, reader);
                ReadAttributes(reader, path, values);
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && parent is { Length: > 0 })
            {
                values.Add(parent, TagText.Clean(reader.Value), first: reader.XmlLang == "x-default");
            }
            else if (reader is { NodeType: XmlNodeType.EndElement, LocalName: "RDF" })
            {
                return;
            }
        }
    }

    private static void ReadAttributes(XmlReader reader, string? path, PropertyBag values)
    {
        while (path is not null && reader.MoveToNextAttribute())
        {
            var name = reader.NamespaceURI == XmpNamespaces.Rdf ? (reader.LocalName == "resource" ? path : null)
                : reader.Prefix is "" or "xml" or "xmlns" ? null
                : Join(path, reader);
            if (name is { Length: > 0 })
            {
                values.Add(name, TagText.Clean(reader.Value));
            }
        }
    }

    private static string? Join(string? parent, XmlReader reader) => parent is null || parent.Length + reader.Name.Length > MaxPathLength
        ? null
        : $"{parent}{(parent == "" ? "" : "/")}{Prefix(reader)}:{reader.LocalName}";

    private static string Prefix(XmlReader reader) => XmpNamespaces.PrefixByUri.GetValueOrDefault(reader.NamespaceURI, reader.Prefix);
}
