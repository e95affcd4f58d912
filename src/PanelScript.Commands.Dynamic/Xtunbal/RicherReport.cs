namespace PanelScript.Commands.Dynamic;

/// <summary>What random slopes, mass points, autocorrelated errors and several effects add to the output and to e().</summary>
internal sealed class RicherReport(XtunbalModel model)
{
    private readonly EffectDistribution _effects = model.RandomPart;

    /// <summary>What the title calls the effects.</summary>
    public string Kind =>
        _effects.MassPoints is not null ? "mass-point"
        : _effects.RandomSlopes.Count > 0 ? "random-slope"
        : "random-effects";

    /// <summary>What the groups share besides the slopes, for the test of minimum distance.</summary>
    public string Shared =>
        (_effects.MassPoints is not null ? ", points" : "")
        + (_effects.RandomSlopes.Count > 0 ? ", their sd" : "")
        + (model.Autocorrelation is not null ? ", AR(1)" : "");

    private int[] SlopeRows => Array.FindAll(Rows.All(model.Estimates.B.Length), k => IsOfSlopes(model.Estimates.Names[k]));

    /// <summary>Whether a line of e(b) is shown in another form than as a row of coefficients.</summary>
    public bool ShowsApart(CoefficientName name) =>
        IsOfSlopes(name)
        || (
            _effects.MassPoints is not null
            && name is { Equation: CoefficientName.Scalars, Name: ['z' or 'p', >= '1' and <= '9'] }
        );

    public void AddRows(CoefficientTable table)
    {
        var names = model.Estimates.Names;
        table.Derived.AddRange(
            SlopeRows.Select(k =>
                (
                    names[k].Name,
                    model.Estimates.Statuses[k] == Status.NotIdentified
                        ? Inference.Bare(Missing.Value)
                        : PanelReport.WithinRange(table[k], names[k].Name)
                )
            )
        );
        if (model.Autocorrelation is { } angle)
            table.Derived.Add(("ar1", table[Array.IndexOf(names, angle.Name)].Transformed(value => value.Tanh()).Untested()));
    }

    /// <summary>What stands under the coefficients.</summary>
    public void WriteRemarks(OutputSink output)
    {
        var estimates = model.Estimates;
        var edges = PanelReport
            .Edges(SlopeRows.Select(k => (estimates.Names[k].Name, new Estimate(estimates.B[k], estimates.Statuses[k]))))
            .Append(_effects.RandomSlopes.Count > 1 && RicherCoefficients.Widest(_effects, model.Fit).IsSingular(model.Fit)
                ? "one slope is an exact combination of the other and the effect" : null)
            .Append(model.Autocorrelation is { } angle && model.Fit.StatusOf(angle) == Status.Boundary
                ? $"the errors' autocorrelation runs to {Math.Sign(model.Fit[angle].Value)}, and is held short of it" : null)
            .OfType<string>()
            .ToList();
        if (edges.Count > 0)
            output.Line(Paragraph.Wrapped($"At the edge: {string.Join("; ", edges)}."));
        if (_effects.RandomSlopes.Count > 0)
            WriteOfSlopes(output);
        if (model.Search is { } search)
            MassPointTable.Write(model, search, output);
    }

    /// <summary>The tests of the simpler models.</summary>
    public IEnumerable<string> Tests()
    {
        foreach (var (hypothesis, _, test) in WaldTests())
            yield return PanelReport.Test(hypothesis, test);
        foreach (var (slope, test) in _effects.RandomSlopes.Zip(model.SlopeTests))
        {
            var law = $"chibar2({test.Covariances}{test.Covariances + 1})";
            yield return Line(
                $"Slope of {model.Slopes[slope].Name.Name} does not vary",
                law,
                test.Statistic,
                "Prob >= chibar2",
                test.P
            );
        }
        if (model.Search is { Vuong: var vuong } && !double.IsNaN(vuong))
            yield return Line("A normal effect fits as well", "Vuong z", vuong, "Prob > |z|", VuongP(vuong));
        if (model.Vce.IsSandwich && (_effects.RandomSlopes.Count > 0 || model.Search is not null))
            yield return Paragraph.Wrapped(
                $"{(model.Search is null ? "Slopes that do not vary" : "A normal effect")}: not tested, since the test compares "
                    + "likelihoods, which robust errors do not support.");
    }

    public void Store(EstimationResults results)
    {
        foreach (var (_, key, test) in WaldTests())
            (results[$"chi2_{key}"], results[$"df_{key}"], results[$"p_{key}"]) = (test.Statistic, test.DegreesOfFreedom, test.P);
        foreach (var (k, test) in model.SlopeTests.Index())
            (results[$"chi2_slope{k + 1}"], results[$"p_slope{k + 1}"]) = (test.Statistic, test.P);
        if (_effects.RandomSlopes.Count > 0)
            results.Macros[LrTestCommand.Slopes] = string.Join(' ', _effects.RandomSlopes.Select(k => model.Slopes[k].Name.Name));
        if (model.Autocorrelation is { } angle)
            results["ar1"] = Math.Tanh(model.Fit[angle].Value);
        if (model.Distribution is MultinomialOutcome several)
            (results["k_out"], results["baseout"]) = (several.Categories.Count, several.Categories[several.Base]);
        if (model.Search is not var (trials, _, vuong))
            return;
        (results[LrTestCommand.MassPoints], results["z_vuong"], results["p_vuong"]) = (
            _effects.MassPoints!.Count,
            vuong,
            VuongP(vuong)
        );
        results.Matrices["bic"] = LabeledMatrix.Build(
            trials.Count,
            2,
            (row, column) => column == 0 ? trials[row].LogLikelihood : trials[row].Bic,
            trials.Select(trial => new MatrixName(trial.Points == 0 ? "normal" : $"points{trial.Points}")),
            [new("ll"), new("bic")]
        );
    }

    private void WriteOfSlopes(OutputSink output)
    {
        var names = string.Join(" and ", _effects.RandomSlopes.Select(k => model.Slopes[k].Name.Name));
        output.Line(Paragraph.Wrapped($"eta, sigma_u and rho describe the unit effect at 0 in {names}."));
        if (model.Fit.Groups.Count(group => group.LacksCommonDeviation) is > 0 and var groups)
            output.Line(
                Paragraph.Wrapped(
                    $"Warning: in {groups} of the groups, fitted alone, a slope has no variance of its own. Minimum "
                        + "distance takes "
                        + "that variance from the others, and so overstates it. Use method(ml)."
                )
            );
    }

    private static bool IsOfSlopes(CoefficientName name) => name.Equation == CoefficientName.Scalars && name.Name.Contains('(');

    private static double VuongP(double z) => double.IsNaN(z) ? z : 2 * Tails.Normal(-Math.Abs(z));

    private static string Line(string hypothesis, string law, double statistic, string tail, double p) =>
        double.IsNaN(statistic)
            ? $"{hypothesis + ":",-35}  no test, since a fit that it needs did not converge"
            : $"{hypothesis + ":",-32}{law,12} = {Numbers.Fixed(statistic, 2),8}{tail,16} = {Numbers.Fixed(p, 4)}";

    /// <summary>These hypotheses lie inside the range of their parameters.</summary>
    private IEnumerable<(string Hypothesis, string Key, ChiSquaredTest Test)> WaldTests()
    {
        var links = model.Indexes.Count == 1 ? [] : _effects.Factors.SelectMany(factor => factor.Links).Distinct();
        Parameter[] angles = model.Autocorrelation is { } angle ? [angle] : [];
        return new[]
        {
            ("Independent errors", "ar1", PanelReport.AllZero(model.Fit, angles)),
            ("Independent effects", "corr", PanelReport.AllZero(model.Fit, links)),
        }.Where(row => row.Item3.DegreesOfFreedom > 0);
    }
}
