namespace PanelScript.Commands.Data;

internal sealed class CorrelateCommand : ICommand
{
    private static readonly Option<bool> Covariance = Option.Flag("Covariance", "show covariances");
    private static readonly Option<bool> Means = Option.Flag("Means", "show summary statistics too");

    public CommandSyntax Syntax { get; } =
        new("CORrelate", "Correlations, over the rows that have every variable")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Covariance, Means, Option.Flag("Wrap", "accepted"), .. Option.Cosmetic("NOFormat")],
            Examples = ["sysuse wagepan, clear", "correlate lwage educ exper"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = Numeric(call.Varlist, workspace);
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var selection = Selection.Of(call, workspace).Complete(columns);
        if (selection.Count == 0)
            throw Errors.NoObservations();

        var (pairs, covariances) = (Association.Pairs(columns, selection), call.Has(Covariance));
        var matrix = MatrixOf(series, pairs, pair => covariances ? pair.Covariance : pair.Correlation);
        var second = Math.Min(1, series.Count - 1);
        workspace.R = covariances
            ? new()
            {
                ["N"] = pairs[0][0].N,
                ["cov_12"] = matrix[second, 0],
                ["Var_1"] = matrix[0, 0],
                ["Var_2"] = matrix[second, second],
            }
            : new() { ["N"] = pairs[0][0].N, ["rho"] = matrix[second, 0] };
        workspace.R.Matrices["C"] = matrix;

        workspace.Output.Line($"(obs={Numbers.Count(pairs[0][0].N)})");
        if (call.Has(Means))
        {
            var summary = new SummaryTable(WeightKinds.None, separator: 0);
            foreach (var (one, column) in series.Zip(columns))
                summary.Add(one.Name, new(column, selection), DisplayFormat.General(9));
            workspace.Output.Write(summary.Table);
        }
        WriteTriangle(
            series,
            [(i, j) => covariances ? Numbers.General(matrix[i, j], 8) : Numbers.Fixed(matrix[i, j], 4)],
            workspace.Output
        );
    }

    /// <summary>String variables are passed over, with a note.</summary>
    public static List<Series> Numeric(Varlist varlist, Workspace workspace)
    {
        var series = workspace.Series(varlist.IsEmpty ? new([new NamePattern("_all")]) : varlist);
        foreach (var ignored in series.Where(one => one.Variable.IsString))
            workspace.Output.Line($"({ignored.Name} ignored because string variable)");
        return series.FindAll(one => !one.Variable.IsString) is { Count: > 0 } numeric ? numeric : throw Errors.TooFewVariables();
    }

    public static LabeledMatrix MatrixOf(List<Series> series, Association[][] pairs, Func<Association, double> value)
    {
        var names = series.ConvertAll(one => new MatrixName(one.Name));
        return LabeledMatrix.Build(
            names.Count,
            names.Count,
            (i, j) => value(pairs[Math.Max(i, j)][Math.Min(i, j)]),
            names,
            names
        );
    }

    /// <summary>The lower triangle in blocks of seven columns, with one or more lines for each variable.</summary>
    public static void WriteTriangle(List<Series> series, List<Func<int, int, string>> lines, OutputSink output)
    {
        foreach (var block in Enumerable.Range(0, series.Count).Chunk(7))
        {
            var table = new TextTable([Column.Right(12), Column.Bar, .. block.Select(_ => Column.Right(9))])
                .Text()
                .Row(["", .. block.Select(j => TextTable.Abbreviate(series[j].Name, 8))])
                .Rule();
            for (var i = block[0]; i < series.Count; i++)
            {
                foreach (var (k, line) in lines.Index())
                    table.Row([
                        k == 0 ? TextTable.Abbreviate(series[i].Name, 12) : "",
                        .. block.Where(j => j <= i).Select(j => line(i, j)),
                    ]);
                if (lines.Count > 1)
                    table.Row();
            }
            output.Write(table);
        }
    }
}
