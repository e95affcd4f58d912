namespace PanelScript.Commands.Data;

internal sealed class MkSplineCommand : ICommand
{
    private static readonly Option<bool> Marginal = Option.Flag("Marginal", "make each coefficient the change in slope");
    private static readonly Option<bool> AtPercentiles = Option.Flag(
        "Pctile",
        "put the knots at percentiles instead of equal distances"
    );
    private static readonly Option<bool> Cubic = Option.Flag("cubic", "a restricted cubic spline");
    private static readonly Option<int> KnotCount = Option.Integer("NKnots", 5, "cubic: the number of knots", min: 3);
    private static readonly Option<IReadOnlyList<double>> Knots = Option.Numlist("Knots", "cubic: where the knots are");
    private static readonly Option<bool> DisplayKnots = Option.Flag("DIsplayknots", "show the knots");

    /// <summary>Where 3 to 7 knots go, in percent: Harrell, Regression Modeling Strategies (2001).</summary>
    private static readonly double[][] CubicPercents =
    [
        [10, 50, 90],
        [5, 35, 65, 95],
        [5, 27.5, 50, 72.5, 95],
        [5, 23, 41, 59, 77, 95],
        [2.5, 18.33, 34.17, 50, 65.83, 81.67, 97.5],
    ];

    public CommandSyntax Syntax { get; } =
        new("mkspline", "Create the terms of a linear or restricted cubic spline")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency,
            Usage = "newvar # newvar ... = varname | stub [#] = varname",
            Options = [Marginal, AtPercentiles, Cubic, KnotCount, Knots, DisplayKnots],
            Examples =
            [
                "sysuse keane, clear",
                "mkspline school 12 college = educ",
                "mkspline wage = lwage, cubic nknots(4) displayknots",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (left, right) = Assignments.Sides(call.Main, Syntax);
        var (words, source) = (Lexical.Words(left), workspace.Variable(right));
        var selection = Selection.Of(call, workspace).Complete(source.NumberArray);
        var sample = selection.Count > 0 ? new WeightedSample(source.NumberArray, selection) : throw Errors.NoObservations();
        if (
            (call.Has(Cubic) ? [Marginal, AtPercentiles] : (Option[])[KnotCount, Knots]).Any(call.Has)
            || (call.Has(AtPercentiles) && words.Count != 2)
        )
            throw Errors.Invalid("these options belong to another kind of spline");

        var listsNames = !call.Has(Cubic) && words.Count % 2 == 1 && words.Count > 1;
        double[] knots =
            listsNames ? [.. words.Where((_, i) => i % 2 == 1).Select(word => workspace.Evaluate(word).Number)]
            : call.Has(Cubic) && words.Count == 1 ? CubicKnots(call, sample)
            : !call.Has(Cubic) && words is [_, var text] && int.TryParse(text, out var pieces) && pieces is > 1 and < 10_000
                ?
                [
                    .. Quantiles
                        .EvenPercents(pieces)
                        .Select(p =>
                            call.Has(AtPercentiles) ? sample.Percentile(p) : sample.Min + (sample.Max - sample.Min) * p / 100
                        ),
                ]
            : throw Errors.InvalidSyntax(Syntax);
        if (knots.Zip(knots.Skip(1)).Any(pair => pair.First >= pair.Second) || knots.Any(Missing.Is))
        {
            throw Errors.Invalid(
                "the knots must be distinct and ascending",
                $"they are {string.Join(' ', knots.Select(knot => Numbers.General(knot)))}"
            );
        }

        workspace.Data.AddAll(
            Enumerable
                .Range(0, knots.Length + (call.Has(Cubic) ? -1 : 1))
                .Select(term =>
                {
                    var values = Missing.Column(source.Length);
                    foreach (var row in selection.Rows)
                    {
                        values[row] = call.Has(Cubic)
                            ? CubicTerm(source.Numbers[row], knots, term)
                            : LinearTerm(source.Numbers[row], knots, term, call.Has(Marginal));
                    }
                    var variable = Variable.Numeric(
                        listsNames ? words[2 * term] : $"{words[0]}{term + 1}",
                        workspace.Settings.DefaultType,
                        values
                    );
                    variable.Label = call.Has(Cubic)
                        ? ""
                        : $"{source.Name}: ({End(term - 1)},{End(call.Has(Marginal) ? -1 : term)})";
                    return variable;
                })
        );
        var names = knots.Select((_, i) => $"knot{i + 1}").ToList();
        workspace.R = new()
        {
            ["N_knots"] = knots.Length,
            Matrices = { ["knots"] = LabeledMatrix.RowVector(knots, names.Select(name => new MatrixName(name)), source.Name) },
        };
        if (!call.Has(DisplayKnots))
            return;
        workspace.Output.Write(
            new TextTable([Column.Right(12), Column.Bar, .. knots.Select(_ => Column.Right(11))])
                .Text()
                .Row(["", .. names])
                .Rule()
                .Row([source.Name, .. knots.Select(knot => Numbers.General(knot))])
        );

        string End(int knot) => knot >= 0 && knot < knots.Length ? Numbers.General(knots[knot]) : ".";
    }

    private static double[] CubicKnots(Invocation call, WeightedSample sample)
    {
        if (call.Has(Knots))
        {
            return call.Get(Knots) is { Count: >= 3 } knots && (!call.Has(KnotCount) || call.Get(KnotCount) == knots.Count)
                ? [.. knots]
                : throw Errors.Invalid("knots() needs at least 3 numbers, and as many as nknots() says");
        }
        var percents = CubicPercents.ElementAtOrDefault(call.Get(KnotCount) - 3)
            ?? throw Errors.Invalid("more than 7 knots must be listed in knots()");
        return Array.ConvertAll(percents, p =>
            call.Weight is null ? GroupStatistic.InterpolatedPercentile(sample, p) : sample.Percentile(p)
        );
    }

    private static double LinearTerm(double x, double[] knots, int term, bool marginal)
    {
        var capped = marginal || term == knots.Length ? x : Math.Min(x, knots[term]);
        return term == 0 ? capped : Math.Max(capped - knots[term - 1], 0);
    }

    /// <summary>Linear beyond the outer knots, and scaled by their squared distance to keep the units of x.</summary>
    private static double CubicTerm(double x, double[] knots, int term)
    {
        if (term == 0)
            return x;
        var (knot, last, beforeLast) = (knots[term - 1], knots[^1], knots[^2]);
        var tail = (Cube(beforeLast) * (last - knot) - Cube(last) * (beforeLast - knot)) / (last - beforeLast);
        return (Cube(knot) - tail) / Math.Pow(last - knots[0], 2);

        double Cube(double from) => Math.Pow(Math.Max(x - from, 0), 3);
    }
}
