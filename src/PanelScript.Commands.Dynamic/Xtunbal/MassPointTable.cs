namespace PanelScript.Commands.Dynamic;

/// <summary>Shows a discrete effect: its points, and how their number was reached.</summary>
internal static class MassPointTable
{
    // In deviations of the error. A point that is loosely placed but nearer than this to the next has not run off.
    private const double LeastGap = 2.5;

    /// <summary>From the lowest. Once a point has run off, standardising leaves no z a meaning, and each is only held.</summary>
    public static List<(Estimate Z, Estimate Probability, bool RanOff)> Points(EffectDistribution effects, PanelFit fit)
    {
        var masses = effects.Masses(fit).Index().OrderBy(mass => mass.Item.Z.Value).ToList();
        if (masses.Count == 0)
            return [];
        var narrowest = effects
            .Factors.Select(factor => factor.Deviation(fit, 0).Quantity)
            .Where(sigma => sigma.Value > 0)
            .MinBy(sigma => sigma.Value);
        if (narrowest is null)
            return masses.ConvertAll(mass =>
                (new Estimate(0, Status.NotIdentified), new Estimate(0, Status.NotIdentified), false)
            );
        bool RanOff(int rank)
        {
            var gap = ((masses[rank].Item.Z - masses[rank == 0 ? 1 : rank - 1].Item.Z) * narrowest).Abs();
            var error = gap.StandardError(fit.Covariance);
            var isFlat = effects.MassPoints!.RanOff(fit, masses[rank].Index) || error > gap.Value
                || effects.Factors.All(factor => factor.Deviation(fit, 0).Status != Status.Estimated);
            return (rank == 0 || rank == masses.Count - 1) && isFlat && gap.Value > LeastGap * effects.Outcome.Scale
                && (masses.Count > 2 || masses[rank].Item.Probability.Value < 0.5);
        }
        var ranOff = Array.ConvertAll(Rows.All(masses.Count), RanOff);
        var status = ranOff.Contains(true) ? Status.Boundary : Status.Estimated;
        return
        [
            .. masses.Select(
                (mass, rank) =>
                    (new Estimate(mass.Item.Z, status), new Estimate(mass.Item.Probability, Status.Estimated), ranOff[rank])
            ),
        ];
    }

    public static void Write(XtunbalModel model, MassPointSearch search, OutputSink output)
    {
        var points = Points(model.RandomPart, model.Fit);
        string[] Cells(string name) =>
            Array.IndexOf(model.Estimates.Names, CoefficientName.Scalar(name)) is var k && model.Estimates.StandardError(k) > 0
                ? [Numbers.Fixed(model.Estimates.B[k], 4), Numbers.Fixed(model.Estimates.StandardError(k), 4)]
                : [".", ""];
        var table = new TextTable(Column.Right(5), Column.Right(12), Column.Right(12), Column.Right(14), Column.Right(12))
            .Row("Point", "z", "Std. Err.", "Probability", "Std. Err.");
        foreach (var (k, point) in points.Index())
            table.Row([
                $"{k + 1}",
                .. point.RanOff ? [k == 0 ? "-infinity" : "+infinity", ""] : Cells($"z{k + 1}"),
                .. Cells($"p{k + 1}"),
            ]);
        output.Write(table.Border());
        foreach (var (k, _) in points.Index().Where(point => point.Item.RanOff))
            output.Line(Paragraph.Wrapped(
                $"Point {k + 1} runs off: its units always have the {(k == 0 ? "lowest" : "highest")} outcome. z, "
                    + "sigma_u and the "
                    + "effect's constant then have no finite value; the slopes and margins do."));
        if (points[0].Z.Status == Status.NotIdentified)
            output.Line("The points merge into one: the effect has no variance.");
        if (search.Merged)
            output.Line(Paragraph.Wrapped(
                $"Of the {model.Request.Richer.Points} points asked for, only {points.Count} are distinct: a further one merges "
                    + $"with them or gets no mass. The results are those of masspoints({points.Count})."));
        var criteria = search.Trials.Select(trial =>
            $"{(trial.Points == 0 ? "normal" : $"{trial.Points} points")} {Numbers.Fixed(trial.Bic, 1)}");
        output.Line(Paragraph.Wrapped($"BIC over the units, lower is better: {string.Join(", ", criteria)}."));
    }
}
