namespace PanelScript.Commands.Models;

/// <summary>The linear constraints that were defined by number, and the option that applies them to a model.</summary>
internal sealed class Constraints : IWorkspaceState
{
    public const int Most = 1999;

    public static readonly Option<string?> Option = Interpreter.Option.Raw(
        "CONSTraints",
        "numlist|matrix",
        "apply these linear constraints"
    );

    public SortedDictionary<int, string> Defined { get; private init; } = [];

    public IEnumerable<Statement> Definitions =>
        Defined.Select(constraint => new Statement($"constraint define {constraint.Key} {constraint.Value}", SourcePosition.Typed));

    /// <summary>Numbers such as 1/3, 5 or 1-3.</summary>
    public static List<int> Numbered(string list) =>
        [
            .. NumlistParser
                .Parse(list.Replace('-', '/').Replace(',', ' '), Missing.FromCode)
                .Select(number =>
                    number is >= 1 and <= Most && number == Math.Floor(number)
                        ? (int)number
                        : throw Errors.Invalid($"constraints are numbered from 1 to {Most}")
                ),
        ];

    /// <summary>Reads the option against a model's coefficients, prints the constraints, and stores them as e(Cns).</summary>
    public static List<LinearConstraint> Read(EstimationRun run, IReadOnlyList<CoefficientName> names)
    {
        if (run.Call.Get(Option)?.Trim() is not { } list)
            return [];

        run.HasReadConstraints = true;

        // The reader of test takes its names from e(b), so a copy of the workspace gets coefficients that are all 0.
        using var scratch = run.Workspace.Clone(TextWriter.Null);
        scratch.E = new();
        scratch.E.Store(new Estimates([.. names], new double[names.Count], new(names.Count), new Status[names.Count]));
        var reader = new LinearCombinations(scratch);
        var zeros = Lexical.IsName(list) ? InMatrix(list, names.Count, run.Workspace) : [.. Numbered(list).SelectMany(number => Read(number, reader, run))];

        var rows = zeros.ConvertAll(zero =>
        {
            var row = new double[names.Count + 1];
            zero.AddGradientTo(row, 1);
            row[^1] = 0 - zero.Value;
            return row;
        });
        foreach (var (k, zero) in zeros.Index())
            run.Workspace.Output.Line($" ({k + 1,2})  {reader.Describe(zero)}");
        if (rows.Count > 0)
        {
            var columns = scratch.E.B!.ColumnNames.Append(new("_Cns", "_r"));
            run.Results.Matrices["Cns"] = LabeledMatrix.Build(rows.Count, names.Count + 1, (i, j) => rows[i][j], null, columns);
        }
        return rows.ConvertAll(row => new LinearConstraint(names.Zip(row).Where(pair => pair.Second != 0).ToDictionary(), row[^1]));
    }

    public IWorkspaceState CopyForClone() => new Constraints { Defined = new(Defined) };

    public void Clear() => Defined.Clear();

    /// <summary>As in Stata, a constraint that does not fit the model is left out. The warning shows even under quietly.</summary>
    private static List<Quantity> Read(int number, LinearCombinations reader, EstimationRun run)
    {
        var cause = "it is not defined";
        try
        {
            if (run.Workspace.State<Constraints>().Defined.TryGetValue(number, out var text))
                return [.. TestCommand.Read(text, reader, new OptionValues([], ""))];
        }
        catch (ScriptError error) when (error.Code is 111 or 303)
        {
            cause = error.Message;
        }
        run.Workspace.Output.Warn($"warning: constraint {number} is not applied: {cause}");
        return [];
    }

    private static List<Quantity> InMatrix(string name, int count, Workspace workspace)
    {
        var matrix = workspace.Matrices.GetValueOrDefault(name) ?? throw Errors.NotFound($"matrix {name}");
        if (matrix.ColumnCount != count + 1 || matrix.HasMissing)
            throw new ScriptError(503, $"matrix {name} needs {count + 1} columns of numbers", "one for each coefficient, and the target");
        return [.. Rows.All(matrix.RowCount).Select(i => Quantity.WithGradient(-matrix[i, count], Array.ConvertAll(Rows.All(count), j => matrix[i, j])))];
    }
}
