namespace PanelScript.Commands.Models;

/// <summary>
/// vce(unconditional). A margin varies with the rows that it averages as well as with the coefficients, so each average gains a
/// parameter of its own, whose covariances come from the rows' departures from it.
/// </summary>
internal sealed class SampleVariation
{
    private readonly FittedModel _model;
    private readonly ModelData _data;
    private readonly Square _ofParameters;

    /// <summary>For each average, by row of the data: how far a unit of the row's weight moves it.</summary>
    private readonly List<double[]> _departures = [];

    public SampleVariation(FittedModel model, ModelData data, Square ofParameters) =>
        (_model, _data, _ofParameters) =
            model.Vce.Kind is "robust" or "cluster" && !model.Vce.IsCompound
                ? (model, data, ofParameters)
                : throw new ScriptError(
                    322,
                    "vce(unconditional) needs a fit with vce(robust), or with clusters of one variable",
                    model.Vce.Kind == Survey.Kind
                        ? "after svy, leave it out; or fit with [pweight] and vce(cluster) on the sampling units, "
                            + "which ignores the strata"
                        : "fit the model again with one of those"
                );

    /// <summary>See <see cref="Margins.Observer"/>.</summary>
    public Quantity Track(Quantity average, double[] departures)
    {
        _departures.Add(departures);
        return average + Quantity.Parameter(_ofParameters.Order + _departures.Count - 1, 0);
    }

    /// <summary>Of the model's parameters, and then of those that the averages gained.</summary>
    public Square Covariance()
    {
        var (rows, influence) = (EstimationResults.SampleRows(_data.Data), _model.Influence(_data));
        if (influence is null)
            _data.Workspace.Output.Line(
                Paragraph.Wrapped(
                    $"note: {_model.Command} keeps no scores, so its coefficients are taken as uncorrelated with the sample's "
                        + "covariates. They are if the model is right and the covariates are strictly exogenous."
                )
            );
        var (count, weights, keys) = (_departures.Count, _data.Weights(_model.Weight), _model.Vce.Keys(_data.Data));
        if (keys is not null && Array.Exists(rows, row => Missing.Is(keys[row])))
            throw new ScriptError(459, $"{_model.Vce.ClusterVariable} has changed since estimation", "fit the model again");
        void Score(int place, Action<int, double> add)
        {
            for (var m = 0; m < count; m++)
                add(m, _departures[m].ElementAtOrDefault(rows[place]));
            influence?.Score(rows[place], (k, value) => add(count + k, value));
        }
        var clusters = new Clusters(keys is null ? null : Array.ConvertAll(rows, row => keys[row]))
        {
            AreUnits = _model.Vce.Kind == "robust",
        };
        var meat = clusters
            .Meat(
                count + (influence?.Moves.Count ?? 0),
                rows.Length,
                Score,
                weights is null ? null : Array.ConvertAll(rows, row => weights[row]),
                _model.Weight?.Kind == WeightKinds.Frequency
            )
            .Matrix;
        var (whole, first) = (Square.BlockDiagonal([_ofParameters, meat.Block(0, count)]), _ofParameters.Order);
        for (var m = 0; m < count; m++)
        {
            foreach (var (k, move) in (influence?.Moves ?? []).Index())
                Linear.AddScaled(whole.Row(first + m), meat[m, count + k], move);
            for (var k = 0; k < first; k++)
                whole[k, first + m] = whole[first + m, k];
        }
        return whole;
    }
}
