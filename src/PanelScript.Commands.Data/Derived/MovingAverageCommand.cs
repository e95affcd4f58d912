namespace PanelScript.Commands.Data;

internal sealed class MovingAverageCommand : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Window = Option.Numlist(
        "Window",
        "how many lags, 1 to include the current period, and how many leads"
    );
    private static readonly Option<string?> Weights = Option.Raw(
        "WEights",
        "[numlist] <#> [numlist]",
        "the weights in order of time, with the current period's in brackets"
    );
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the variable if it exists");

    public CommandSyntax Syntax { get; } =
        new("tssmooth ma", "Create a moving average within each panel")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "[type] newvar = exp",
            Options = [Window, Weights, Replace],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "tssmooth ma smooth = lwage, window(1 1 1)"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [ExpressionParser.Parse(Assignments.Sides(call.Main, Syntax).Right)];

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, (left, right)) = (workspace.Data, Assignments.Sides(call.Main, Syntax));
        var target = NewVariable.Parse(left, call.Has(Replace) ? new Dataset(0) : data);
        if (target.Type is { IsString: true })
            throw Errors.TypeMismatch();
        var (filter, panel, rows) = (Filter(call, data.RowCount), data.PanelIndex(), Selection.Of(call, workspace).Rows);
        var (series, values) = (
            Missing.Column(data.RowCount),
            new Binder(workspace).Number(ExpressionParser.Parse(right)).Evaluate(rows)
        );
        for (var i = 0; i < rows.Length; i++)
            series[rows[i]] = values[i];

        // A period that is absent or missing gets no weight, and the others share its part.
        var (sums, totals) = (new double[data.RowCount], new double[data.RowCount]);
        foreach (var (lag, weight) in filter)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            var sources = panel.Lag(lag);
            foreach (var row in rows)
            {
                if (sources[row] == Rows.None || Missing.Is(series[sources[row]]))
                    continue;
                sums[row] += weight * series[sources[row]];
                totals[row] += weight;
            }
        }
        var averages = sums.Zip(totals, (sum, total) => Missing.IfNotFinite(sum / total)).ToArray();
        var smooth = data.Put(Variable.Numeric(target.Name, target.Type ?? workspace.Settings.DefaultType, averages));
        GenerateCommand.NoteMissing(smooth, workspace.Output);
        workspace.R = new() { ["N"] = rows.Length, Macros = { ["method"] = "ma", ["exp"] = right } };
    }

    private static List<(int Lag, double Weight)> Filter(Invocation call, int rowCount)
    {
        if (call.OneOf(Window, Weights) is null)
            throw Errors.Invalid("option window() or weights() required");
        if (call.Get(Weights) is { } text)
        {
            if (text.Split('<', '>').Select(Read).ToList() is not [var before, [var current], var after])
                throw Errors.Invalid("weights() needs the current period's weight in brackets", "write, say, weights(1 <2> 1)");
            return [.. before.Append(current).Concat(after).Select((weight, k) => (before.Count - k, weight))];
        }

        var window = call.Get(Window);
        if (
            window.Count > 3
            || window.Any(n => n < 0 || n > rowCount || !double.IsInteger(n))
            || window.ElementAtOrDefault(1) > 1
        )
            throw Errors.Invalid("window() takes the number of lags, 0 or 1 for the current period, and the number of leads");
        var (lags, leads) = ((int)window[0], (int)window.ElementAtOrDefault(2));
        return
        [
            .. Enumerable
                .Range(-leads, lags + leads + 1)
                .Where(lag => lag != 0 || window is [_, 1, ..])
                .Select(lag => (lag, 1.0)),
        ];

        static List<double> Read(string list) => list.Trim() == "" ? [] : [.. NumlistParser.Parse(list, Missing.FromCode)];
    }
}
