namespace PanelScript.Commands.Dynamic;

/// <summary>Prints and stores a fitted dynamic model.</summary>
internal sealed class XtunbalReport(XtunbalModel model)
{
    private const string NoEffectLeft =
        "Warning: the unit effect has no variance in any group. That often means that a regressor depends on past "
            + "outcomes, so that "
        + "its unit mean holds future ones. Name any such regressor in states().";

    // Of Wooldridge's standard error. Heckman's method seldom gains more than a few percent in earnest.
    private const double LeastShareOfError = 0.75;

    private readonly PanelFit _fit = model.Fit;
    private readonly RicherReport _richer = new(model);

    public PanelReport Panel { get; } = new(model.Units, model.Fit, model.Request.Integration);

    private string Title =>
        $"{(model.States.Count > 0 ? "Dynamic" : "Static")} {_richer.Kind} {model.Request.Family.Title}"
        + (model.Autocorrelation is null ? "" : ", AR(1)");

    public CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = new CoefficientTable(model.Estimates, style with { Squish = true })
        {
            Title = model.Outcome,
            ErrorHeading = model.Vce.Heading,
            Note = model.Vce.Note,
            Exponentiable = model.IsSlope,
            Shown = name => (style.Full || model.IsCommon(name)) && !_richer.ShowsApart(name),
            Tested = name =>
                name.Equation != CoefficientName.Scalars
                && !name.Name.StartsWith("lnsig2", StringComparison.Ordinal)
                && name.Name != "lnalpha",
        };
        var output = workspace.Output;
        if (!output.IsShown)
            return table;

        foreach (var note in model.Notes)
            output.Line(Paragraph.Wrapped(note));
        output.Write(Panel.Header(Title, PanelReport.Conditions(model.Request.InitialCondition, model.States), model.Vce).Table);
        foreach (var line in Panel.Accounts(model.Cautions).Concat(Weakness.Warning(model.BarelyIdentified)))
            output.Line(line);
        if (
            _fit.Converged
            && model.Units.Units > 500
            && HasMeans
            && model.RandomPart.RandomSlopes.Count == 0
            && model.Autocorrelation is null
            && model.AllEffects.All(effect => _fit[effect.Deviation].Value == 0)
        )
            output.Line(Paragraph.Wrapped(NoEffectLeft));
        if (_fit.Converged && NarrowLag() is { } narrow)
            output.Line(Paragraph.Wrapped(narrow));
        if (_fit.Converged)
            WriteCoefficients(table, workspace);
        output.Line(Paragraph.Wrapped($"Unit effect: {EffectTerms()}"));
        output.Write(GroupTable(style.Full));
        foreach (var line in _fit.Converged ? Tests() : [])
            output.Line(line);
        return table;
    }

    /// <summary>Posts the results, prints them, and fails if the fit did not converge.</summary>
    public void Post(Invocation call, Workspace workspace, TableStyle style)
    {
        var results = model.Results(call, model.Units.Observations);
        Panel.Store(results, model.Cautions);
        var slopes = Wald(model.IsSlope);
        (results["chi2"], results["df_m"], results["p"]) = (slopes.Statistic, slopes.DegreesOfFreedom, slopes.P);
        if (
            model is { Indexes.Count: 1, HasPointAtInfinity: false }
            && model.Effects.All(effect => effect.Deviation == model.Effects[0].Deviation)
        )
        {
            results[model.GammaEffect ? "alpha" : "sigma_u"] = Math.Pow(model.Deviation(0).Value, model.GammaEffect ? 2 : 1);
            if (model.Rho(0) is { } rho)
                results["rho"] = rho.Value;
        }
        if (LogErrorVariance >= 0)
            results["sigma_e"] = Math.Exp(model.Estimates.B[LogErrorVariance] / 2);
        (results.Macros["title"], results.Macros["family"]) = (Title, model.Request.Family.Name);
        results.Macros["initcond"] = model.Request.InitialCondition.ToString().ToLowerInvariant();
        if (model.Request.Attrition is not null)
            results.Macros[LrTestCommand.AlsoModelled] = "attrition";
        results.Macros["states"] = string.Join(' ', model.States);
        if (model.Request.Family.Offset is { } offset)
            results.Macros["offset"] = offset.Name;
        results.Matrices["groups"] = GroupMatrix();
        _richer.Store(results);
        workspace.Post(results, model.SampleRows);
        workspace.R = new() { Matrices = { ["table"] = Show(workspace, style).Matrix() } };
        if (!_fit.Converged)
            throw Panel.NotConverged();
    }

    public TextTable GroupTable(bool full) =>
        Panel.GroupsOrSummary(
            model.Indexes.Count > 1 ? [.. Spreads(0).Select(spread => spread.Name)]
                : model.GammaEffect ? ["alpha"]
                : model.Rho(0) is null ? ["sigma_u"]
                : ["sigma_u", "rho"],
            GroupCells,
            model.Indexes.Count > 1 ? SeveralEffectsNotes : GroupNotes,
            full,
            "estat subpanels"
        );

    public LabeledMatrix GroupMatrix() =>
        model.Indexes.Count > 1
            ? Panel.GroupMatrix([.. Spreads(0).Select(spread => spread.Name)], j =>
                [
                    .. Spreads(j)
                        .Select(spread => spread.Value.Status == Status.NotIdentified ? double.NaN : spread.Value.Quantity.Value),
                ]
            )
            : Panel.GroupMatrix(["sigma_u", "se_sigma_u", "rho"], j =>
                [model.Deviation(j).Value, model.Deviation(j).StandardError(_fit.Covariance), model.Rho(j)?.Value ?? double.NaN]
            );

    /// <summary>The deviations and correlations of a multinomial outcome's effects.</summary>
    private IEnumerable<(string Name, Estimate Value)> Spreads(int group)
    {
        var factor = model.RandomPart.Factors[group];
        return model
            .Indexes.Select((index, k) => ($"sigma_{index.Equation}", factor.Deviation(_fit, k)))
            .Concat(factor.Pairs.Select(pair => (
                RicherCoefficients.CorrelationName(model.Indexes, pair.Later, pair.Earlier),
                factor.Correlation(_fit, pair.Later, pair.Earlier))));
    }

    private IEnumerable<string> SeveralEffectsNotes(int group) =>
        [
            .. PanelReport.Edges(Spreads(group)),
            .. model.RandomPart.Factors[group].IsSingular(_fit) ? ["singular covariance"] : Array.Empty<string>(),
            .. Panel.TermNotes(
                model
                    .Indexes.SelectMany(index => index.Effects[group].Mean.Parameters)
                    .Where(p => !IsOmittedEverywhere(p.Name.Name)),
                p => $"{p.Name.Equation[..p.Name.Equation.LastIndexOf('_')]}:{p.Name.Name}"
            ),
        ];

    private IEnumerable<string> GroupNotes(int group)
    {
        var (mean, deviation, initial) = model.Effects[group];
        if (model.Effects[group].Unused is [_, ..] unused)
        {
            yield return "first outcome fitted exactly, so not modelled";
            initial = initial.FindAll(parameter => !unused.Contains(parameter));
        }
        var spread = model.GammaEffect ? "alpha" : "sigma_u";
        if (IsAtEdge(deviation))
            yield return _fit[deviation].Value == 0 ? $"{spread} = 0" : $"{spread} held at its limit";
        foreach (
            var role in initial.Where(IsAtEdge).Select(p => p.Role).Distinct()
        )
            yield return role == Role.Loading ? "loading held at its limit" : "first error held at its limit";

        // What every group omits is said once, with the effect's terms.
        var own = mean.Parameters.Where(parameter => !IsOmittedEverywhere(parameter.Name.Name)).Append(deviation).Concat(initial);
        string Name(Parameter parameter) =>
            parameter == deviation ? spread
            : initial.Contains(parameter) ? $"init:{parameter.Name.Name}"
            : parameter.Name.Name;
        foreach (var note in Panel.TermNotes(own, Name))
            yield return note;
    }

    /// <summary>
    /// At the edge of its range, a group's equation for the first period can lend the lag a precision that the data lack.
    /// </summary>
    private string? NarrowLag()
    {
        var atEdge = model.Effects.Any(effect =>
            effect.Initial.Append(effect.Deviation).Any(p => _fit.StatusOf(p) == Status.Boundary)
        );
        for (var k = 0; atEdge && !model.Vce.IsResampled && k < model.ConditionalErrors.Count; k++)
        {
            var (slope, theirs) = (model.Slopes[k], model.ConditionalErrors[k]);
            var isState = RegressorNames.Parse(slope.Name.Name)?.Factors.Any(f => model.States.Contains(f.Series)) == true;
            if (isState && _fit[slope].StandardError(_fit.Covariance) is > 0 and var own && own < LeastShareOfError * theirs)
                return $"Warning: the standard error of {slope.Name.Name} may be too small, since some groups lie at the edge of "
                    + $"their range. Wooldridge's joint likelihood puts it at about {Numbers.General(theirs, 7)}. Compare with "
                    + "ic(wooldridge) method(ml), or add vce(bootstrap).";
        }
        return null;
    }

    /// <summary>All that the groups have in common, which is what minimum distance tests.</summary>
    private string Shared =>
        "slopes"
        + (
            LogErrorVariance >= 0 ? ", sigma_e"
            : model.Distribution.Parameters.Count == 0 ? ""
            : model.Distribution.HasConstant ? ", scalars"
            : ", cuts"
        )
        + _richer.Shared
        + (model.Request.Attrition is null ? "" : ", exit")
        + model.Request.Sharing switch
        {
            Sharing.Nothing => "",
            Sharing.Variance => ", sigma_u",
            _ => ", effect",
        };

    /// <summary>What is held on a ridge has the same status, and a note of its own.</summary>
    private bool IsAtEdge(Parameter parameter) =>
        _fit.StatusOf(parameter) == Status.Boundary
        && _fit.Working[parameter.Position] is var value
        && (value == 0 || parameter.IsAtLimit(value));

    private bool HasMeans => model.Effects[0].Mean.Slopes.Any(slope => slope.Term.Kind == EffectTermKind.Regressor);

    private int LogErrorVariance => Array.IndexOf(model.Estimates.Names, CoefficientName.Scalar("lnsig2e"));

    public static bool IsOf(GroupEffect effect, CoefficientName name) =>
        name == effect.Deviation.Name || effect.Mean.Parameters.Concat(effect.Initial).Any(parameter => parameter.Name == name);

    private void WriteCoefficients(CoefficientTable table, Workspace workspace)
    {
        if (LogErrorVariance >= 0)
            table.Derived.Add(("sigma_e", table[LogErrorVariance].Transformed(log => (log / 2).Exp()).Untested()));
        _richer.AddRows(table);
        table.Write(workspace);
        foreach (var note in PanelReport.Remarks(model.Estimates, table.Shown))
            workspace.Output.Line(note);
        if (model.Distribution is MultinomialOutcome several)
            workspace.Output.Line($"The base outcome is {model.Outcome} = {Numbers.General(several.Categories[several.Base])}.");
        _richer.WriteRemarks(workspace.Output);
    }

    private bool IsOmittedEverywhere(string term) =>
        model.Effects.SelectMany(effect => effect.Mean.Parameters).Where(parameter => parameter.Name.Name == term).ToList()
            is { Count: > 0 } uses
        && uses.TrueForAll(use => _fit.StatusOf(use) == Status.Omitted);

    private string EffectTerms()
    {
        var terms = model.Effects.SelectMany(effect => effect.Mean.Slopes).Select(slope => slope.Term.Name).Distinct().ToList();
        var omitted = terms.FindAll(IsOmittedEverywhere);
        var kept = terms.Except(omitted).ToList();
        var listed = kept.Count > 12 ? $"{string.Join(' ', kept.Take(10))} and {kept.Count - 10} more" : string.Join(' ', kept);
        return (kept.Count == 0 ? "a constant" : $"a constant and {listed}")
            + (
                model.Effects.Count == 1
                    ? ""
                    : model.Request.Sharing switch
                    {
                        Sharing.Nothing => ", by group",
                        Sharing.Variance => ", by group, with one variance",
                        _ => ", the same in all groups",
                    }
            )
            + (omitted.Count > 0 ? $" (collinear, and omitted: {string.Join(' ', omitted)})" : "");
    }

    private string[] GroupCells(int group)
    {
        if (model.Indexes.Count > 1)
            return [.. Spreads(group).Select(spread => PanelReport.Cell(spread.Value))];
        var known = _fit.StatusOf(model.Effects[group].Deviation) != Status.NotIdentified && !model.HasPointAtInfinity;
        Quantity?[] values =
        [
            model.GammaEffect ? model.Deviation(group) * model.Deviation(group) : model.Deviation(group),
            model.Rho(group),
        ];
        return
        [
            .. values
                .OfType<Quantity>()
                .Select(value =>
                    !known ? "."
                    : value.Value is 0 or (>= 0.01 and < 1000) ? Numbers.Fixed(value.Value, 3)
                    : Numbers.General(value.Value, 7)
                ),
        ];
    }

    private IEnumerable<string> Tests()
    {
        var lags = model
            .Regressors.Where(regressor => regressor.Factors.Any(factor => model.States.Contains(factor.Series)))
            .Select(r => r.Name)
            .ToHashSet();
        var dependence = Wald(name => model.IsSlope(name) && lags.Contains(name.Name));
        return dependence.DegreesOfFreedom > 0
            ? [PanelReport.Test("No state dependence", dependence), .. _richer.Tests(), .. Panel.Tests(Shared)]
            : [.. _richer.Tests(), .. Panel.Tests(Shared)];
    }

    private ChiSquaredTest Wald(Predicate<CoefficientName> tested) =>
        ChiSquaredTest.Wald(
            [
                .. Rows.All(model.Estimates.B.Length)
                    .Where(k => tested(model.Estimates.Names[k]))
                    .Select(k => Quantity.Parameter(k, model.Estimates.B[k])),
            ],
            model.Estimates.V,
            model.Vce.Clusters
        );
}
