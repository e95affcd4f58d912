namespace PanelScript.Commands.Models;

/// <summary>
/// A margin that depends on which collinear column happened to be omitted has no meaning. Each exact relation among the columns
/// becomes a predictor that is 0 in the sample; a margin is estimable if all of them stay 0 in it.
/// </summary>
internal static class Estimability
{
    public const double Tolerance = 1e-5;

    // A standardised column with a smaller share is no part of a relation.
    private const double Rounding = 1e-10;

    public static List<Predictor> Relations(FittedModel model, ModelData data, int[] sample)
    {
        var names = model
            .Estimates.Names.Where((_, k) => model.Estimates.Statuses[k] == Status.Omitted)
            .Select(name => name.Name)
            .ToHashSet();
        var regressors = model.Regressors.Where(regressor => !regressor.IsBase).DistinctBy(regressor => regressor.Name).ToList();
        if (!regressors.Exists(regressor => names.Contains(regressor.NameWhen(omitted: true))))
            return [];

        var columns = Covariate
            .OfRows(Array.ConvertAll(data.ColumnsOf(regressors), model.AsFitted(sample, data)), sample)
            .ToList();
        var products = Correlations(columns, sample);
        var factor = new Ldl(products, [.. columns.Select(_ => 1e-14)]);
        return
        [
            .. Enumerable
                .Range(0, columns.Count)
                .Where(k => factor.Pivots[k] == 0)
                .Select(k =>
                {
                    var relation = factor.Solve(products.Row(k));
                    relation = Array.ConvertAll(relation, share => Math.Abs(share) < Rounding ? 0 : share);
                    relation[k] = -1;
                    var terms = columns
                        .Select((column, a) => new PredictorTerm(0, relation[a] / column.Spread, regressors[a]))
                        .Where(term => term.Coefficient.Value != 0)
                        .ToList();
                    terms.Add(new(0, -columns.Select((column, a) => relation[a] * column.Centre / column.Spread).Sum()));
                    return new Predictor("", [new(Response.Identity, terms)], new(0));
                }),
        ];
    }

    /// <summary>The cross products of the standardised columns.</summary>
    private static Square Correlations(List<Covariate> columns, int[] sample)
    {
        if (WideDesign.Of([.. columns.Select(column => column.Column)], sample) is { } wide)
        {
            var lower = wide.Products(
                [.. columns.Select(column => column.Centre)],
                null,
                LinearModel.Ones(columns[0].Column.Length)
            );
            return Square.From(columns.Count, (a, b) =>
                lower[Math.Max(a, b), Math.Min(a, b)] / columns[a].Spread / columns[b].Spread
            );
        }
        var (products, standardised) = (new Square(columns.Count), new double[columns.Count]);
        foreach (var row in sample)
        {
            for (var a = 0; a < columns.Count; a++)
                standardised[a] = (columns[a].Values[row] - columns[a].Centre) / columns[a].Spread;
            for (var a = 0; a < columns.Count; a++)
                Linear.AddScaled(products.Row(a), standardised[a], standardised);
        }
        return products;
    }
}
