using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScript.Reporting;

/// <summary>The .gph files of graph save. They are JSON, and neither Stata nor PanelScript reads the other's.</summary>
internal static class FigureFile
{
    private const string Kind = "PanelScript graph 1";

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static void Write(Figure figure, string path, bool replace) =>
        AtomicFile.Write(path, replace, stream => JsonSerializer.Serialize(stream, new Saved(Kind, figure), Json));

    public static Figure Read(string path)
    {
        if (!File.Exists(path))
            throw new DataException(601, $"file {path} not found");
        var foreign = new DataException(610, $"file {path} is not a graph that PanelScript saved", "draw the graph again");
        try
        {
            return JsonSerializer.Deserialize<Saved>(File.ReadAllBytes(path), Json) is { Kind: Kind } saved
                ? saved.Figure
                : throw foreign;
        }
        catch (JsonException)
        {
            throw foreign;
        }
    }

    private sealed record Saved(string Kind, Figure Figure);
}
