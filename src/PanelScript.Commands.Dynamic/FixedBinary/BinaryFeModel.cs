using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

[method: SetsRequiredMembers]
internal sealed class BinaryFeModel(EstimationResults results, BinaryLink link) : AbsorbedModel(results)
{
    /// <summary>
    /// The bias moves the slopes by about 1/T of an effect's worth of likelihood, so a move far beyond one is no first-order
    /// term.
    /// </summary>
    public const double LargestDisplacement = 2;

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var (e, table, output) = (Stored, Table(style), workspace.Output);
        if (e["displacement"] > LargestDisplacement)
            output.Warn(
                Paragraph.Wrapped(
                    "warning: the correction is too large to be trusted; the panel is too short, or the regressors predict "
                        + "too well. Try jackknife, cquadpseudo or xtunbal."
                )
            );
        if (!output.IsShown)
            return table;
        var (statistic, p) = LikelihoodReport.ModelTest(this);
        var correction = Macro("correction") == "analytical" ? $"analytical, lags({e["lags"]})" : Macro("correction");
        var header = new ModelHeader()
            .Line(e.Macros["title"], "Number of obs", Numbers.Count(e["N"]))
            .Line($"Effects: {Absorbed}", "Number of groups", Numbers.Count(e["N_group"]))
            .Line($"Correction: {correction}", "Periods, average", Numbers.Fixed(e["T_avg"], 1))
            .Line("", statistic.Label, statistic.Value)
            .Line($"Log likelihood = {Numbers.General(e["ll"], 10)} (uncorrected)", p.Label, p.Value);
        if (!style.HideHeader)
            output.Write(header.Line().Table);
        table.Write(workspace);
        if (style.HideTable)
            return table;
        output.Line(
            $"\nAverage partial effects over all {Numbers.Count(e["N"] + e["N_drop"])} observations, "
                + "the dropped ones counting as 0"
        );
        var effects = new EstimationResults { Matrices = { ["b"] = e.Matrices["b2"], ["V"] = e.Matrices["V2"] } }.Estimates();
        new CoefficientTable(effects, style with { Exponentiated = null, Legend = false })
        {
            Heading = "dy/dx",
            ErrorHeading = Vce.IsResampled ? "Analytical" : null,
        }.Write(workspace);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        (request.Outcome is null ? request.Statistic : "") switch
        {
            null or "pr" =>
            [
                Predicting($"Pr({Outcome}=1) in units that change", new DensityResponse(link.Density, [1]), WithEffects(data)),
            ],
            "xbd" => [Predicting("Linear prediction with the effects", Response.Identity, WithEffects(data))],
            "xb" => [LinearPrediction(FirstEquation, request, data)],
            _ => throw request.NotAllowed(Command, "pr, xb, xbd and stdp, and in predict also d"),
        };

    public override double[]? Diagnostic(PredictRequest request, ModelData data) =>
        request.Statistic == "d" ? WithEffects(data).Find(term => term.Fixed is not null)!.Fixed : null;

    /// <summary>
    /// The effects are fitted again beside the coefficients. They would move if the coefficients did, and terms of value 0 carry
    /// that into standard errors.
    /// </summary>
    private List<PredictorTerm> WithEffects(ModelData data)
    {
        var (terms, index, (unit, time)) = (
            Index(FirstEquation, new(), data),
            IndexValues(new(), data),
            (Macro("id")!, Macro("time")!)
        );
        var outcome = Array.ConvertAll(data.Values(Outcome), y => Missing.Is(y) || y == 0 ? y : 1);
        var (rows, absorbed) = (EffectsInSample(data, outcome, index)?.Rows ?? throw SampleChanged(), Absorbed!.Split(' '));
        var cells = PanelCells.Of(rows, data.Values(unit), data.Values(time));
        var panel = new BinaryPanel(link, outcome, cells, new(absorbed.Contains(unit), absorbed.Contains(time)), data.Machine);
        if (
            !(Math.Abs(Observed.Mean(index, rows) - Stored["xb_mean"]) <= 1e-9 * (1 + Math.Abs(Stored["xb_mean"])))
            || panel.Informative().Rows.Length < rows.Length
        )
            throw SampleChanged("fit the model again; margins, at() sets a regressor without changing the data");
        var (effects, followers) = panel.EffectsGiven(index, terms.ConvertAll(term => data.Values(term.Regressor!)));
        return
        [
            .. terms,
            new(0, 1, Fixed: effects),
            .. terms.Select((term, j) => new PredictorTerm(0, term.Coefficient.Value - term.Coefficient, Fixed: followers[j])),
        ];
    }
}
