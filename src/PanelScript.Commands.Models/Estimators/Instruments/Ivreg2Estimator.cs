using static PanelScript.Commands.Models.Ivreg2Options;

namespace PanelScript.Commands.Models;

/// <summary>Fits an equation as ivreg2 does, after whatever its kin have taken out of the data, and stores its results.</summary>
internal sealed class Ivreg2Estimator
{
    private static readonly Dictionary<string, string> Titles = new()
    {
        ["ols"] = "OLS",
        ["iv"] = "IV (2SLS)",
        ["gmm2s"] = "Two-step GMM",
        ["liml"] = "LIML",
        ["kclass"] = "k-class",
    };

    private readonly EstimationRun _run;
    private readonly IvResults _results;
    private readonly string _partialled = "";

    /// <param name="results">With the columns as they were transformed, and the effects that this cost.</param>
    /// <param name="hasEffects">
    /// The constant stands for the mean effect. It is taken out, and is counted among the effects.
    /// </param>
    public Ivreg2Estimator(IvResults results, bool hasEffects = false)
    {
        (_run, var equation) = (results.Run, results.Equation.Usable(results.Run));
        var controls = Controls(equation);
        if (hasEffects || Call.Has(Partial))
        {
            var constant = !hasEffects && equation.Frame.Constant is not null;
            _partialled = $"{IvEquation.Names(controls)} {(constant ? CoefficientName.Constant : "")}".Trim();
            results = results with
            {
                Partialled = results.Partialled + IvEquation.Estimated(controls).Count() + (constant ? 1 : 0),
            };
            equation = equation.Without(controls);
        }
        if (equation.System.CoefficientCount == 0)
            throw new ScriptError(102, "no regressor is left to estimate");
        _results = results with
        {
            Equation = equation,
            Errors = results.Errors with { Lags = Lags() },
            IsSmall = results.IsSmall || Call.Has(IvRegressCommand.Small),
        };
    }

    private Invocation Call => _run.Call;

    private IvEquation Equation => _results.Equation;

    /// <summary>Returns the residuals.</summary>
    public double[] Store()
    {
        var (system, errors, method) = (Equation.System, _results.Errors, Method());
        var endogenous = Named(Endogeneity, Equation.Endogenous, "an endogenous regressor");
        var suspects = Named(Orthogonality, [.. Equation.Exogenous, .. Equation.Excluded], "an instrument");
        var tests = new IvTests(system, errors);
        var ratio = method == "liml" ? tests.SmallestVarianceRatio : 1;
        var kappa =
            method == "kclass"
                ? Call.Get(KClass)
                : ratio - (Call.Get(Fuller) / (_results.Factors.N - system.InstrumentCount - _results.Partialled));
        var fit =
            method == "gmm2s"
                ? new EfficientGmm(system, errors).Fit(null)
                : IvFit.KClass(system, errors, kappa, isFixed: method == "kclass");
        var first = FirstStages();
        var reduced = ReducedForms(
            [(Equation.Outcome, system.Frame.Outcome)],
            "Reduced form",
            ReducedForm,
            SaveReducedForm,
            ReducedFormPrefix
        );

        StoreFit(_results, $"{Titles[method]} estimation", fit);
        StoreNames(("model", method), ("firsteqs", first), ("rfeq", reduced), ("partial", _partialled));
        var e = _run.Results;
        if (method is "liml" or "kclass")
            e["kclass"] = kappa;
        if (method == "liml")
            (e["lambda"], e["fuller"]) = (ratio, Call.Get(Fuller));

        var statistics = new Ivreg2Statistics(_results, tests);
        statistics.StoreOveridentification(method is "liml" or "kclass" ? fit.Residuals : null, method == "liml" ? ratio : null);
        statistics.StoreOrthogonality("estat", "elist", endogenous);
        statistics.StoreOrthogonality("cstat", "clist", suspects);
        if (system.Endogenous.Length > 0 && !Call.Has(NoIdentification))
            statistics.StoreIdentification();
        if (
            system.Endogenous.Length > 0
            && Array.Exists<Option>([IvRegressCommand.First, FirstSummary, SaveFirst, FirstPrefix], Call.Has)
        )
            statistics.StoreFirstStages();
        return fit.Residuals;
    }

    /// <summary>e(model). Fuller's estimator counts as LIML.</summary>
    private string Method()
    {
        Call.OneOf(TwoStep, KClass, Fuller);
        return Call.OneOf(TwoStep, KClass, Liml)?.Name
            ?? (
                Call.Has(Fuller) ? "liml"
                : Equation.System.Endogenous.Length > 0 ? "iv"
                : "ols"
            );
    }

    private void StoreNames(params (string Macro, string Text)[] others)
    {
        var (e, system) = (_run.Results, Equation.System);
        Equation.StoreLists(e);
        (string, string)[] lists =
        [
            ("inexog", IvEquation.Names(Equation.Exogenous)),
            ("exexog", IvEquation.Names(Equation.Excluded)),
        ];
        foreach (var (macro, text) in others.Concat(lists).Where(pair => pair.Item2 != ""))
            e.Macros[macro] = text;
        (e["endog_ct"], e["inexog_ct"], e["exexog_ct"]) = (
            system.Endogenous.Length,
            system.Exogenous.Length,
            system.Excluded.Length
        );
        (e["rankxx"], e["rankzz"], e["partial_ct"]) = (
            system.CoefficientCount,
            system.InstrumentCount,
            Lexical.Words(_partialled).Count
        );
    }

    private void StoreFit(IvResults results, string title, IvFit fit)
    {
        var (test, e, count) = (results.Store(title, fit), _run.Results, results.Equation.System.CoefficientCount);

        // The model test has the small-sample factor even where the errors lack it.
        var (factors, wald) = (results.Factors, test.Statistic / test.DegreesOfFreedom);
        e["F"] = results.IsSmall ? wald : wald * factors.LargeSample / factors.SmallSample(count);
        (e["Fdf1"], e["Fdf2"]) = (test.DegreesOfFreedom, factors.Degrees(count));
        e["Fp"] = Missing.Is(e["F"]) ? Missing.Value : Tails.UpperF(e["Fdf1"], e["Fdf2"], e["F"]);
        var (system, outcome) = (results.Equation.System, results.Equation.Frame.Outcome);
        var centred = Linear.Plus(
            outcome,
            -Observed.Mean(outcome, system.Frame.Rows, system.Frame.Weights),
            LinearModel.Ones(outcome.Length)
        );
        (e["yy"], e["yyc"], e["ll"]) = (
            system.Cross(outcome, outcome),
            system.Cross(centred, centred),
            LeastSquaresResults.LogLikelihood(e["rss"], e["N"])
        );
        (e["r2u"], e["r2c"], e["cons"]) = (
            1 - (e["rss"] / e["yy"]),
            1 - (e["rss"] / e["yyc"]),
            system.Frame.Constant is null ? 0 : 1
        );
        (e["dofminus"], e["sdofminus"]) = (results.UnitEffects, results.Partialled);
        if (!_run.Vce.IsSandwich)
            e.Macros["vce"] = "unadjusted";
        if (results.IsSmall)
            e.Macros["small"] = "small";
        if (Call.Has(Bandwidth))
            (e["bw"], e.Macros["kernel"], e.Macros["vcetype"]) = (Call.Get(Bandwidth), "Bartlett", "Newey-West");
        foreach (var (k, dimension) in (results.Errors.Clusters?.Dimensions ?? []).Index())
            e[$"N_clust{k + 1}"] = dimension.Count;
    }

    private string FirstStages() =>
        ReducedForms(
            IvEquation.Estimated(Equation.Endogenous).Select(column => (column.Name, column.Values)),
            "First stage",
            IvRegressCommand.First,
            SaveFirst,
            FirstPrefix
        );

    /// <summary>Shows or stores the regressions of some columns on the instruments, as asked. Returns the stored names.</summary>
    private string ReducedForms(
        IEnumerable<(string Name, double[] Values)> columns,
        string title,
        Option show,
        Option save,
        Option<string?> prefix
    )
    {
        var (workspace, names, saves) = (_run.Workspace, new List<string>(), Call.Has(save) || Call.Has(prefix));
        foreach (var (name, values) in Call.Has(show) || saves ? columns : [])
        {
            var results = _results with { Equation = Equation.ReducedForm(name, values), IsSmall = true };
            StoreFit(results, title, IvFit.KClass(results.Equation.System, results.Errors));

            // Its data may have been transformed, so it makes no predictions.
            _run.Results.Macros.Remove("predict");
            if (Call.Has(show))
                new Ivreg2Model(_run.Results).Show(workspace, TableStyle.Of(Call, workspace));
            if (saves)
            {
                names.Add(
                    (Call.Get(prefix) ?? $"_{(Call.Syntax.Name == "xtivreg2" ? "xt" : "")}ivreg2_")
                        + name.Replace('.', '_').Replace('#', '_')
                );
                workspace.Post(_run.Results, _run.Rows);
                EstimateStore.Store(names[^1], workspace);
            }
            _run.Results = new();
        }
        return string.Join(' ', names);
    }

    private List<DesignColumn> Controls(IvEquation equation)
    {
        var words = Lexical.Words(Call.Get(Partial) ?? "", bindBrackets: true).FindAll(word => word != CoefficientName.Constant);
        return words is ["_all"]
            ? equation.Exogenous
            : Among(VarlistParser.Parse(string.Join(' ', words)), equation.Exogenous, "partial", "an exogenous regressor");
    }

    private List<DesignColumn> Named(Option<Varlist> option, List<DesignColumn> columns, string kind) =>
        [.. IvEquation.Estimated(Among(Call.Get(option), columns, option.Name, kind))];

    /// <summary>The columns that some terms name. In a model of differences, a variable also names its difference.</summary>
    private List<DesignColumn> Among(Varlist varlist, List<DesignColumn> columns, string option, string kind)
    {
        var found = new List<DesignColumn>();
        foreach (var term in _run.Workspace.Terms(varlist))
        {
            var cells = FactorExpansion.Expand([term], _run.Data, _run.Rows).Select(cell => cell.Unmarked).ToHashSet();
            if (term.Plain is { } series && Call.Has(XtIvRegCommand.Differences))
                cells.Add((series with { Time = series.Time.Then(new(Differences: 1)) }).Name);
            var named = columns.FindAll(column => cells.Contains(column.Regressor.Unmarked));
            found.AddRange(named.Count > 0 ? named : throw Errors.Invalid($"{option}(): {term.Name} is not {kind}"));
        }
        return [.. found.Distinct()];
    }

    private int[][] Lags()
    {
        if (!Call.Has(Bandwidth))
            return Call.Has(Kernel) ? throw Errors.Invalid("kernel() needs bw()") : [];
        if (_run.Vce.Kind != "robust" || _run.Frequencies)
            throw Errors.Unsupported("bw() needs robust, and takes no clusters or frequency weights");
        return [.. Enumerable.Range(1, Call.Get(Bandwidth) - 1).Select(_run.Workspace.Data.PanelIndex().Lag)];
    }
}
