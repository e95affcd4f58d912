namespace PanelScript.Commands.Models;

/// <summary>A fitted model's likelihood, made again from e() and the data: for scores, suest and constraints.</summary>
internal static class StoredLikelihood
{
    private static readonly string[] SingleIndex =
        "regress probit dprobit logit logistic cloglog poisson nbreg oprobit ologit mlogit tobit".Split(' ');

    /// <summary>It starts at the estimates. Null for a model that is no sum over rows, or whose density is not known here.</summary>
    public static RowLikelihood? Of(StandardModel model, ModelData data, WeightedUnits units) =>
        (model.LogDensity(data) ?? SingleIndexDensity(model, data)) is { } density
            ? new(density, model.Indexes(data), units) { Starts = model.Estimates.Names.Zip(model.Estimates.B).DistinctBy(pair => pair.First).ToDictionary() }
            : null;

    /// <summary>The slope of each row's log density in each index, by row of the data; null if the model has none.</summary>
    public static double[][]? Scores(StandardModel model, ModelData data)
    {
        var outcomes = (model.Macro("depvar") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var rows = model.Command is "heckprobit" or "intreg" ? EstimationResults.SampleRows(data.Data) : Rows.All(data.Data.RowCount);
        if (model.Command is not ("heckprobit" or "intreg"))
            rows = new Selection(rows).Complete(outcomes.Select(data.Values).Concat(model.Regressors.Select(data.Values)).Select(Normalized)).Rows;
        if (rows.Length == 0 || Of(model, data, new(UnitRows.OneEach(rows))) is not { } likelihood)
            return null;

        var jets = likelihood.Jets(likelihood.IndexValues(likelihood.Starts), data.Machine);
        return [.. likelihood.Indexes.Select((index, m) => ByRow(jets[1 + m], index.Design.Offset))];

        static double[] Normalized(double[] column) => Array.ConvertAll(column, Missing.Normalize);
        double[] ByRow(double[] scores, double[]? offset)
        {
            var column = Enumerable.Repeat(double.NaN, data.Data.RowCount).ToArray();
            foreach (var (place, row) in rows.Index())
                column[row] = offset is not null && Missing.Is(offset[row]) ? double.NaN : scores[place];
            return column;
        }
    }

    private static RowDensity? SingleIndexDensity(StandardModel model, ModelData data)
    {
        if (!SingleIndex.Contains(model.Command) || model is RegressionModel { Kind: not "regress" })
            return null;
        var y = data.Values(model.Outcome);
        var link = model.Command.EndsWith("probit", StringComparison.Ordinal) ? GlmLink.Probit : model.Command == "cloglog" ? GlmLink.Cloglog : GlmLink.Logit;
        double[] Levels(string matrix) => [.. model.Stored.Matrices[matrix].ToArray().Cast<double>()];
        return model.Command switch
        {
            "regress" => new GeneralisedLinear(GlmFamily.Gaussian, GlmLink.Identity, y).Density(Math.Pow(model.Stored["rmse"], 2)),
            "poisson" => RowDensity.Of((row, index) => CountDensities.Poisson(y[row], index[0])),
            "nbreg" => RowDensity.Of((row, index) => CountDensities.NegativeBinomial(y[row], index[0], index[1])),
            "oprobit" or "ologit" => ChoiceDensities.Ordered(link, y, Levels("cat")),
            "mlogit" => ChoiceDensities.Multinomial(y, Levels("out")),
            "tobit" => Tobit(model, data, y),
            _ => ChoiceDensities.Binary(link, y),
        };
    }

    private static RowDensity Tobit(StandardModel model, ModelData data, double[] y)
    {
        var range = NormalOutcome.Range(model.Stored, y, data, isBinary: false);
        var power = model.Estimates.Names[^1].Name == "sigma" ? 1 : 0.5;
        return RowDensity.Of((row, index) => NormalDensities.Interval(range(row).Lower, range(row).Upper, index[0], power * index[1].Log()));
    }
}
