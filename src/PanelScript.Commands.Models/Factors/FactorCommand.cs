using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Models;

/// <summary>factor and pca, both of the correlation matrix.</summary>
internal sealed class FactorCommand(bool isComponents) : ICommand
{
    private static readonly Option<int> Most = Option.Integer("FActors", int.MaxValue, "keep at most this many", min: 1) with
    {
        Aliases = ["COMponents"],
    };
    private static readonly Option<double> Least = Option.Real(
        "MINEigen",
        1e-5,
        "keep those whose eigenvalues are larger",
        min: 0
    );
    private static readonly Option<bool> Principal = Option.Flag("pf", "principal factors, the default"),
        Components = Option.Flag("pcf", "principal-component factors, by default those with eigenvalues above 1"),
        Iterated = Option.Flag("ipf", "iterated principal factors");

    public CommandSyntax Syntax { get; } =
        new(isComponents ? "pca" : "FACtor", isComponents ? "Principal components" : "Factor analysis")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                Most,
                Least,
                FactorModel.Blanks,
                .. isComponents ? Array.Empty<Option>() : [Principal, Components, Iterated],
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                $"{(isComponents ? "pca" : "factor")} lwage educ exper married",
                "predict index",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var run = new EstimationRun(call, workspace);
        var series = workspace.Series(call.Varlist);
        var columns = series.ConvertAll(run.Data.Values);
        run.Require(columns);
        run.ReportIncomplete();
        if (columns.Count < 2)
            throw Errors.TooFewVariables();
        var rows = new Selection(run.Rows, run.Weights, call.WeightKind);
        var samples = columns.ConvertAll(column => new WeightedSample(column, rows));
        if (samples.FindIndex(sample => sample.Min == sample.Max) is >= 0 and var constant)
            throw new ScriptError(459, $"{series[constant].Name} does not vary", "leave it out");
        var products = CreateMatrix.Dense(columns.Count, columns.Count, (a, b) =>
            run.Rows.Sum(row => rows.WeightOf(row) * (columns[a][row] - samples[a].Mean) * (columns[b][row] - samples[b].Mean))
        );
        var correlations = products.MapIndexed((a, b, cell) => cell / Math.Sqrt(products[a, a] * products[b, b]));

        var (method, reduced) = (
            isComponents ? Components : call.OneOf(Principal, Components, Iterated) ?? Principal,
            correlations.Clone()
        );
        if (!isComponents && FactorLoadings.Axes(correlations).Values[^1] < 1e-10)
            throw new ScriptError(459, "some of the variables are collinear", "leave one of them out");
        if (method != Components)
            reduced.SetDiagonal(1 - (1 / correlations.Inverse().Diagonal()));
        var (values, vectors) = FactorLoadings.Axes(reduced);
        var least = call.Has(Least) || !call.Has(Components) ? call.Get(Least) : 1;
        var count = Math.Min(call.Get(Most), values.Count(value => value > least));
        if (method == Iterated && !call.Has(Most))
            throw Errors.Invalid("ipf needs factors()");
        if (method == Iterated)
            (values, vectors) = FactorLoadings.Iterated(reduced, count = Math.Min(call.Get(Most), columns.Count - 1));
        if (count == 0)
            throw new ScriptError(498, $"no eigenvalue is above {Numbers.General(least)}", "lower mineigen()");

        var (e, names) = (run.Results, series.ConvertAll(one => new MatrixName(one.Name)));
        var loadings = FactorLoadings.Of(values, vectors, count);
        (e["N"], e["f"], e.Macros["cmd"], e.Macros["cmdline"]) = (run.Observations, count, Syntax.Name, call.Text);
        e.Matrices["Ev"] = LabeledMatrix.RowVector(values);
        e.Matrices["L"] = FactorModel.Labelled(
            isComponents ? vectors.SubMatrix(0, columns.Count, 0, count) : loadings,
            names,
            Syntax.Name
        );
        e.Matrices["Psi"] = LabeledMatrix.RowVector([.. 1 - loadings.PointwisePower(2).RowSums()], names);
        e.Matrices["C"] = new(correlations.ToArray(), names, names);
        e.Matrices["means"] = LabeledMatrix.RowVector([.. samples.Select(sample => sample.Mean)], names);
        e.Matrices["sds"] = LabeledMatrix.RowVector([.. samples.Select(sample => sample.StandardDeviation)], names);
        FactorModel.Post(e, run.Rows, call, workspace);
    }
}
