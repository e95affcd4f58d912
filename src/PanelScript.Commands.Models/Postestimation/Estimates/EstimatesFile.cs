using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScript.Commands.Models;

/// <summary>
/// The file of estimates save: JSON with a format name, a version, and for each set of
/// results the scalars, macros and matrices of e().
/// Missing values are written as the large numbers that stand for them.
/// </summary>
internal static partial class EstimatesFile
{
    public const string Extension = ".ster";

    private const string FormatName = "PanelScript estimates";
    private const int Version = 1;

    public static void Write(string path, IEnumerable<EstimationResults> sets, bool replace)
    {
        var contents = new Contents(
            FormatName,
            Version,
            [
                .. sets.Select(e => new ResultSet(
                    new(e.Scalars),
                    new(e.Macros),
                    e.Matrices.ToDictionary(entry => entry.Key, entry => SavedMatrix.Of(entry.Value))
                )
                {
                    Sample = e.Model is SavedModel saved ? saved.OfferedRuns : (e.Model as FittedModel)?.PanelUnits?.OfferedRuns,
                }),
            ]
        );
        AtomicFile.Write(path, replace, stream => JsonSerializer.Serialize(stream, contents, Json.Default.Contents));
    }

    public static List<EstimationResults> Read(string path, CommandRegistry commands)
    {
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : throw Errors.FileNotFound(path);
        Heading? heading = null;
        try
        {
            heading = JsonSerializer.Deserialize(bytes, Json.Default.Heading);
            if (heading is { Format: FormatName, Version: > Version })
                throw new ScriptError(
                    610,
                    $"file {path} has format {heading.Version}, from a later PanelScript",
                    "upgrade to read it"
                );
            if (
                heading?.Format == FormatName
                && JsonSerializer.Deserialize(bytes, Json.Default.Contents) is { Sets.Count: > 0 } contents
            )
                return contents.Sets.ConvertAll(set => Results(set, commands));
        }
        catch (Exception fault) when (fault is JsonException or IndexOutOfRangeException or NullReferenceException)
        {
            if (heading is not null)
                throw new ScriptError(
                    612,
                    $"file {path} is damaged",
                    fault is JsonException ? fault.Message : "a matrix is incomplete"
                );
        }
        throw new ScriptError(
            610,
            $"file {path} does not hold PanelScript's estimates",
            "it may be cut short; Stata's own .ster files cannot be read"
        );
    }

    private static EstimationResults Results(ResultSet set, CommandRegistry commands)
    {
        var results = new EstimationResults();
        foreach (var (name, value) in set.Scalars)
            results[name] = value;
        foreach (var (name, text) in set.Macros)
            results.Macros[name] = text;
        foreach (var (name, saved) in set.Matrices)
            results.Matrices[name] = LabeledMatrix.Build(
                saved.Rows.Length,
                saved.Columns.Length,
                (i, j) => saved.Cells[i][j],
                saved.Rows,
                saved.Columns
            );
        results.Model =
            results.B is not null
            && commands.StartingWith(StandardModel.CommandOf(results)) is [{ Command: IRestoresModel command }]
                ? command.Restore(results, set.Sample is { Length: > 0 } runs && runs.Length % 3 == 0 ? runs : null)
                : EstimatorCommand.ModelOf(results, commands);
        return results;
    }

    private sealed record Heading(string Format, int Version);

    private sealed record Contents(string Format, int Version, List<ResultSet> Sets);

    private sealed record ResultSet(
        Dictionary<string, double> Scalars,
        Dictionary<string, string> Macros,
        Dictionary<string, SavedMatrix> Matrices
    )
    {
        /// <summary>A dynamic model's <see cref="IGroupedUnits.OfferedRuns"/>. Files need not have them.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public double[]? Sample { get; init; }
    }

    private sealed record SavedMatrix(SavedName[] RowNames, SavedName[] ColumnNames, double[][] Cells)
    {
        [JsonIgnore]
        public MatrixName[] Rows => Array.ConvertAll(RowNames, name => new MatrixName(name.Equation, name.Name));

        [JsonIgnore]
        public MatrixName[] Columns => Array.ConvertAll(ColumnNames, name => new MatrixName(name.Equation, name.Name));

        public static SavedMatrix Of(LabeledMatrix matrix) =>
            new(
                [.. matrix.RowNames.Select(name => new SavedName(name.Equation, name.Name))],
                [.. matrix.ColumnNames.Select(name => new SavedName(name.Equation, name.Name))],
                [
                    .. Enumerable
                        .Range(0, matrix.RowCount)
                        .Select(i => Enumerable.Range(0, matrix.ColumnCount).Select(j => matrix[i, j]).ToArray()),
                ]
            );
    }

    private sealed record SavedName(string Equation, string Name);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true
    )]
    [JsonSerializable(typeof(Heading))]
    [JsonSerializable(typeof(Contents))]
    private sealed partial class Json : JsonSerializerContext;
}
