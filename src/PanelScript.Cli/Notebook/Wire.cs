using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PanelScript.Cli;

/// <summary>A message from Jupyter.</summary>
/// <param name="Route">The frames by which a reply finds its way back.</param>
internal sealed record Request(List<byte[]> Route, string Type, byte[] Header, JsonObject Content)
{
    public T Field<T>(string name, T fallback) =>
        Content[name] is JsonValue value && value.TryGetValue<T>(out var given) ? given : fallback;
}

/// <summary>Version 5.3 of Jupyter's message format: a route, a mark, a signature, and four parts in JSON.</summary>
internal sealed class Wire(string key)
{
    public const string Version = "5.3";
    private const int Parts = 4;

    private static readonly byte[] Mark = [.. "<IDS|MSG>"u8];
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    private readonly byte[] _key = Encoding.UTF8.GetBytes(key);
    private readonly string _session = Guid.NewGuid().ToString();

    /// <summary>Null for a message that is malformed, or not signed with the key.</summary>
    public Request? Read(List<byte[]> frames)
    {
        var mark = frames.FindIndex(frame => frame.AsSpan().SequenceEqual(Mark));
        if (mark < 0 || frames.Count < mark + 2 + Parts)
            return null;
        var parts = frames.GetRange(mark + 2, Parts);
        if (!CryptographicOperations.FixedTimeEquals(frames[mark + 1], Signature(parts)))
            return null;
        try
        {
            return JsonNode.Parse(parts[0], default, Strict)?["msg_type"]?.GetValue<string>() is { } type
                && JsonNode.Parse(parts[3], default, Strict) is JsonObject content
                ? new(frames[..mark], type, parts[0], content)
                : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public List<byte[]> Write(IEnumerable<byte[]> route, string type, JsonObject content, Request? parent)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = _session,
            ["username"] = "panelscript",
            ["date"] = $"{DateTime.UtcNow:yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'}",
            ["msg_type"] = type,
            ["version"] = Version,
        };
        List<byte[]> parts = [Bytes(header), parent?.Header ?? Bytes([]), Bytes([]), Bytes(content)];
        return [.. route, Mark, Signature(parts), .. parts];
    }

    private static byte[] Bytes(JsonObject json) => Encoding.UTF8.GetBytes(json.ToJsonString());

    /// <summary>An empty key is the protocol's way to switch signing off.</summary>
    private byte[] Signature(List<byte[]> parts)
    {
        if (_key.Length == 0)
            return [];
        using var hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, _key);
        parts.ForEach(hash.AppendData);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash.GetHashAndReset()));
    }
}
