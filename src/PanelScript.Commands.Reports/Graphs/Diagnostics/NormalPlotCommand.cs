using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Reports;

/// <summary>qnorm, and pnorm. The ith of N values stands at the probability i / (N + 1).</summary>
internal sealed class NormalPlotCommand(bool quantiles) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            quantiles ? "qnorm" : "pnorm",
            $"Plot a variable's {(quantiles ? "quantiles" : "probabilities")} against the normal's"
        )
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = ScatterWithLine.Options,
            Examples = ["sysuse wagepan, clear", quantiles ? "qnorm lwage" : "pnorm lwage"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = VarlistBinding.Single(workspace.Series(call.Varlist));
        var sorted = PointCloud.Of(series.Values(workspace.Data), series.Values(workspace.Data), Selection.Of(call, workspace));
        if (sorted.Count == 0)
            throw Errors.NoObservations();
        if (sorted.X[0] == sorted.X[^1])
            throw new ScriptError(2001, $"{series.Name} does not vary");
        var sample = WeightedSample.Of(sorted.X);
        var normal = new Normal(sample.Mean, sample.StandardDeviation);
        double[] shares = [.. Enumerable.Range(1, sorted.Count).Select(rank => rank / (sorted.Count + 1.0))];
        ScatterWithLine plot = quantiles
            ? new(
                sorted with
                {
                    X = Array.ConvertAll(shares, normal.InverseCumulativeDistribution),
                },
                "Normal quantile",
                TwowayPlot.Title(series)
            )
            : new(
                sorted with
                {
                    X = shares,
                    Y = Array.ConvertAll(sorted.Y, normal.CumulativeDistribution),
                },
                "Share of the sample",
                "Normal probability"
            );
        plot.ThroughOrigin(slope: 1).Draw(call, workspace);
    }
}
