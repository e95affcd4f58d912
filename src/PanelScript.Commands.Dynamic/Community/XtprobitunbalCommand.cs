namespace PanelScript.Commands.Dynamic;

/// <summary>Albarran, Carrasco and Carro's command: xtunbal's minimum distance, with xtprobit's rule and their names.</summary>
internal sealed class XtprobitunbalCommand : ICommand
{
    private const string GroupVariable = "_subpanel_xtprobitunbal",
        SampleVariable = "_touse_xtprobitunbal";

    private static readonly Option<Varlist> Means = Option.Varlist(
        "MEANSvars",
        "variables whose unit means enter the effect"
    ) with
    {
        IsRequired = true,
    };
    private static readonly Option<bool> Independent = Option.Flag("INDep", "group units by their first period only");
    private static readonly Option<string?> Generate = Option.NewName("GENsubp", "store each unit's subpanel");
    private static readonly Option<int> Iterations = Option.Integer("NITERat", 50, "the most iterations for a subpanel", min: 1);
    private static readonly Option<int> Points = Option.Integer("QUATp", 12, "quadrature points", min: 3, max: 500);

    public CommandSyntax Syntax { get; } =
        new("xtprobitunbal", "Dynamic probit by minimum distance, in the community command's syntax")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "depvar indepvars",
            Options = [Means, Independent, Generate, Iterations, Points, TableStyle.LevelOption],
            Examples =
            [
                "sysuse unbalanced, clear",
                "xtset id year",
                "xtprobitunbal y x d, meansvars(x d)",
                "mgf_unbal, dydx(lag)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Get(Generate) is { } name)
            workspace.Data.RequireNewName(name);
        var subpanels = Subpanels(SampleRequest.PanelOf(workspace.Data), workspace.Data.RowCount, call.Has(Independent));
        using var scratch = workspace.Clone(TextWriter.Null);
        scratch.Data.Put(Variable.Compact(GroupVariable, [.. subpanels]));
        var (series, means) = (scratch.Series(call.Varlist), scratch.Series(call.Get(Means)));
        var model = Fit(Request(call, series, means), Selection.Of(call, workspace), subpanels, scratch, workspace.Output);
        var numbers = model.Units.Groups.Select(group => group.Key).ToList();
        var used = Observed.Levels(subpanels, Array.FindAll(Rows.All(subpanels.Length), row => !Missing.Is(subpanels[row])));
        if (used.Except(numbers).ToList() is { Count: > 0 } skipped)
            workspace.Output.Line($"note: subpanels not used: {string.Join(' ', skipped)}");

        var common = model.Regressors.Count;
        var translated = new TranslatedModel(model)
        {
            Command = Syntax.Name,
            Outcome = model.Outcome,
            Estimates = new(
                model.Estimates.Names[..common],
                model.Estimates.B[..common],
                model.Estimates.V.Block(0, common),
                model.Estimates.Statuses[..common]
            ),
            Regressors = model.Regressors,
            Title = "Dynamic probit for an unbalanced panel",
        };
        var results = translated.Results(call, model.Units.Observations);
        (results["n_i"], results["nsubp"], results["maxSP0"], results["llike"]) = (
            model.Units.Units,
            numbers.Count,
            used.Length,
            model.Fit.LogLikelihood
        );
        (results.Macros["controls"], results.Macros["meansvars"]) = (
            string.Join(' ', series.Skip(1).Select(x => x.Name)),
            string.Join(' ', means.Select(x => x.Name))
        );
        results.Macros["subpsN"] = string.Join(' ', numbers);
        var all = new StoredResults();
        all.Store(AllCoefficients(model, numbers));
        (results.Matrices["finalB"], results.Matrices["finalV"]) = (all.Matrices["b"], all.Matrices["V"]);

        workspace.Data.Put(Variable.Compact(GroupVariable, [.. subpanels]));
        workspace.Data.Put(
            Variable.Compact(
                SampleVariable,
                Array.ConvertAll(new Selection(model.SampleRows).Marks(subpanels.Length), marked => marked ? 1.0 : 0)
            )
        );
        if (call.Get(Generate) is { } copy)
            workspace.Data.Put(Variable.Compact(copy, [.. subpanels]));
        translated.Post(results, call, workspace);
    }

    private static XtunbalRequest Request(Invocation call, List<Series> series, List<Series> means)
    {
        static Term Plain(Series one) => new([new(one, FactorOperator.None)]);
        var outcome = series[0].Time.IsIdentity
            ? series[0].Variable
            : throw Errors.NotAllowed("time-series operators on the outcome");
        var sample = new SampleRequest(new() { Grouping = Grouping.Variable, MinUnits = 1 }, GroupVariable, null, Vce.Default);
        return new(
            outcome,
            [Plain(new(outcome, new(Lag: 1))), .. series.Skip(1).Select(Plain)],
            FamilyChoice.Probit,
            sample,
            new(means.ConvertAll(Plain), [], [], [])
        )
        {
            Method = Method.MinimumDistance,
            Integration = new(Placement.MeanVariance, call.Get(Points)),
            MostIterations = call.Get(Iterations),
        };
    }

    /// <summary>As the original does, and xtunbal does not, this skips a subpanel whose fit fails.</summary>
    private static XtunbalModel Fit(
        XtunbalRequest request,
        Selection selection,
        double[] subpanels,
        Workspace scratch,
        OutputSink output
    )
    {
        var model = new XtunbalEstimator(request, scratch).Fit(selection);
        var failed = model
            .Units.Groups.Where((_, j) => model.Fit.Groups[j].Stop != Stop.Converged)
            .Select(group => group.Key)
            .ToList();
        if (failed.Count == 0 || failed.Count == model.Units.Groups.Count)
            return model;
        output.Warn($"note: these subpanels did not converge, and are skipped: {string.Join(' ', failed)}");
        return new XtunbalEstimator(request, scratch).Fit(selection.Where(row => !failed.Contains(subpanels[row])));
    }

    /// <summary>Numbered by first and last period in all the rows, whatever if and in say.</summary>
    private static double[] Subpanels(Panel panel, int rowCount, bool entryOnly)
    {
        var spans = Rows.All(panel.Units.Units)
            .Select(unit => (panel.Time[panel.Units[unit][0]], entryOnly ? 0 : panel.Time[panel.Units[unit][^1]]))
            .ToList();
        var ordered = spans.Distinct().Order().ToList();
        var numbers = new double[rowCount];
        Array.Fill(numbers, Missing.Value);
        for (var unit = 0; unit < spans.Count; unit++)
        {
            foreach (var row in panel.Units[unit])
                numbers[row] = ordered.BinarySearch(spans[unit]) + 1;
        }
        return numbers;
    }

    /// <summary>e(finalB), in which lnsig2u holds the variance itself.</summary>
    private static Estimates AllCoefficients(XtunbalModel model, List<double> numbers)
    {
        var fit = model.Fit;
        var reported = model.Slopes.Select(slope => fit.Report(slope) with { Name = new("Common", slope.Name.Name) }).ToList();
        for (var j = 0; j < numbers.Count; j++)
        {
            var ((mean, deviation, _), equation) = (model.Effects[j], $"SubPanel_{numbers[j]}");
            reported.AddRange(
                mean.Slopes.Select(slope =>
                    fit.Report(slope.Parameter) with
                    {
                        Name = new(
                            equation,
                            slope.Term.Kind == EffectTermKind.InitialState ? "y0" : "M" + slope.Term.Name[..^"_mean".Length]
                        ),
                    }
                )
            );
            reported.Add(fit.Report(mean.Constant!) with { Name = new(equation, CoefficientName.Constant) });
            reported.Add(new(new(equation, "lnsig2u"), fit[deviation] * fit[deviation], fit.StatusOf(deviation)));
        }
        return Estimates.Of(reported, fit.Covariance);
    }
}
