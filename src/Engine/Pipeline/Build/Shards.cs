using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace AssetPipeline.Engine.Pipeline.Build;

internal static class Shards
{
    /// <summary>By the hash of the path, so that adding an image moves no other to another shard.</summary>
    public static bool Holds(this (int Index, int Count) shard, string path) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(path))) % shard.Count == shard.Index - 1;
}
