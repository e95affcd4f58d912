namespace PanelScript.Estimation;

internal enum Resplit
{
    None,
    Halves,
    LeaveOneOut,
}

/// <summary>
/// Jackknife corrections of slopes and average effects (Fernández-Val and Weidner 2016; Dhaene and Jochmans 2015). Cutting
/// the periods shows the bias from the units' effects, and cutting the units shows that from the periods' effects.
/// </summary>
/// <param name="Together">Halves both at once, into four quarters.</param>
internal sealed record PanelJackknife(Resplit Units, Resplit Periods, bool Together = false)
{
    /// <summary>The corrected slopes, then the corrected average effects.</summary>
    /// <param name="whole">The same from the whole panel.</param>
    /// <param name="times">By row of the data.</param>
    public double[] Correct(
        double[] whole,
        BinaryPanel panel,
        double[] times,
        IReadOnlyList<DesignColumn> columns,
        IReadOnlyList<PartialEffect> effects
    )
    {
        var (cells, calendar) = (panel.Cells, Observed.Levels(times, panel.Cells.Rows));
        var byUnit = Cut(Units, cells.Units.Codes, cells.Units.Count, "unit");
        var byPeriod = Cut(
            Periods,
            Array.ConvertAll(cells.Rows, row => Array.BinarySearch(calendar, times[row])),
            calendar.Length,
            "period"
        );
        (double Factor, List<Part> Parts)[] cuts = [byUnit, byPeriod];
        if (Together && Units != Resplit.None && Periods != Resplit.None)
            cuts =
            [
                (
                    1,
                    [
                        .. from a in byUnit.Parts
                        from b in byPeriod.Parts
                        select new Part($"{a.Name} and {b.Name}", at => a.Has(at) && b.Has(at)),
                    ]
                ),
            ];

        var corrected = (double[])whole.Clone();
        foreach (var (factor, parts) in cuts)
        {
            var estimates = new double[parts.Count][];
            panel.Machine.ForEach(parts.Count, k => estimates[k] = Estimate(parts[k], panel, columns, effects));
            foreach (var estimate in estimates)
                Linear.AddScaled(corrected, factor / parts.Count, Linear.Plus(whole, -1, estimate));
        }
        return corrected;
    }

    /// <summary>With an odd count, the middle one is in both halves.</summary>
    private static (double Factor, List<Part> Parts) Cut(Resplit how, int[] ranks, int count, string noun) =>
        how switch
        {
            Resplit.Halves => (
                1,
                [
                    new($"the first half of the {noun}s", at => 2 * ranks[at] < count),
                    new($"the second half of the {noun}s", at => ranks[at] >= count / 2),
                ]
            ),
            Resplit.LeaveOneOut => (
                count - 1,
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(k => new Part($"the panel without {noun} number {k + 1}", at => ranks[at] != k)),
                ]
            ),
            _ => (0, []),
        };

    private static double[] Estimate(
        Part part,
        BinaryPanel whole,
        IReadOnlyList<DesignColumn> columns,
        IReadOnlyList<PartialEffect> effects
    )
    {
        EstimationException Failure(string cause) =>
            new(
                EstimationException.Statistical,
                $"the jackknife cannot fit {part.Name}: {cause}",
                "use the analytical correction"
            );
        var panel = whole with { Cells = whole.Cells.Where(part.Has), Machine = whole.Machine with { Threads = 1 } };
        if (panel.Informative() is not { Rows.Length: > 0 } informative)
            throw Failure("too few periods or units are left for the outcome to vary");
        var fit = new BinaryPanelFit(panel, informative, [.. columns.Select(column => column.Values)]);
        if (Array.IndexOf(fit.Regressors.Omitted, true) is >= 0 and var omitted)
            throw Failure($"{columns[omitted].Name} is collinear there");
        if (Array.IndexOf(fit.RunsAway, true) is >= 0 and var infinite)
            throw Failure($"{columns[infinite].Name} predicts the outcome perfectly there");
        return fit.Converged
            ? [.. fit.Slopes, .. new AverageEffects(fit, new(fit, default, 0), effects).Values]
            : throw Failure("it does not converge");
    }

    /// <summary>Some of the panel, by place among its rows.</summary>
    private sealed record Part(string Name, Predicate<int> Has);
}
