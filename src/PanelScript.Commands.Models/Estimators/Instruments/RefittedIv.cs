namespace PanelScript.Commands.Models;

/// <summary>The equation of the last ivregress, found again from e() and the data, for the estat commands that test it.</summary>
internal sealed class RefittedIv : IOveridentified
{
    public static readonly Option<bool> NotRobust = Option.Flag(
        "FORCEnonrobust",
        "after ivregress, also give the tests that assume errors of one variance"
    );

    public RefittedIv(StandardModel model, Workspace workspace)
    {
        var (data, rows) = (new ModelData(workspace), EstimationResults.SampleRows(workspace.Data));
        List<string> Names(string macro) => Lexical.Words(model.Macro(macro) ?? "");
        double[][] Columns(IEnumerable<string> names) => [.. names.Select(name => data.Values(RegressorNames.Parse(name)!))];
        var regressors = model.Estimates.Names.Select(name => name.Name).ToList();
        (Model, Endogenous, IsGmm) = (model, Names("instd"), model.Macro("estimator") == "gmm");
        var (given, frequencies) = (data.Weights(model.Weight), model.Weight?.Kind == WeightKinds.Frequency);
        var frame = new LinearModel(data.Values(model.Outcome), [], rows)
        {
            Weights = given is null
                ? null
                : Linear.Plus(new double[given.Length], model.Stored["N"] / rows.Sum(row => given[row]), given),
            Constant = regressors.Contains(CoefficientName.Constant) ? LinearModel.Ones(workspace.Data.RowCount) : null,
        };
        System = new(
            frame,
            Columns(Endogenous),
            Columns(Names("insts").Intersect(regressors)),
            Columns(Names("insts").Except(regressors))
        );
        RequireSameData();
        var vce = IsGmm ? Vce.Modern.Read(model.Macro("wmatrix")!) : model.Vce;
        Errors = new(vce.IsSandwich ? vce.ClustersIn(rows, data) : null, data.Machine) { Frequencies = frequencies };
        Factors = new(System, Errors);
    }

    public StandardModel Model { get; }

    public List<string> Endogenous { get; }

    public bool IsGmm { get; }

    public IvSystem System { get; }

    /// <summary>Those of the fit's standard errors, or of its weight matrix after GMM.</summary>
    public ErrorSpread Errors { get; }

    public IvFactors Factors { get; }

    public static RefittedIv Last(Workspace workspace, string command) =>
        FittedModel.Last(workspace) is RegressionModel { Command: "ivregress" or "ivreg" } model
        && model.Macro("instd") is not null
            ? new(model, workspace)
            : throw new ScriptError(
                321,
                $"{command} is not valid after this model",
                "ivreg2 prints such tests itself; otherwise fit ivregress"
            );

    /// <summary>Prints a test, and stores it under its name with its p-value.</summary>
    public static void Report(
        Workspace workspace,
        StoredResults r,
        string label,
        string name,
        ChiSquaredTest test,
        double? denominator = null
    )
    {
        var (degrees, value) = (test.DegreesOfFreedom, test.Statistic);
        (r[name], r[$"p_{name}"], r["df"]) = (value, denominator is { } df ? Tails.UpperF(degrees, df, value) : test.P, degrees);
        workspace.Output.Line(
            Ivreg2Report.Line(
                label,
                denominator is null ? $"chi2({degrees})" : $"F({degrees}, {denominator})",
                value,
                r[$"p_{name}"]
            )
        );
    }

    public StoredResults TestOveridentification(OptionValues options, Workspace workspace)
    {
        var (count, n, r) = (System.Restrictions, Factors.N, new StoredResults());
        if (count == 0)
            throw new ScriptError(
                498,
                "no overidentifying restrictions",
                "the equation has just as many instruments as it needs"
            );
        var (remaining, isPlain) = (Factors.Remaining(System.InstrumentCount), Errors.Clusters is null || options.Has(NotRobust));
        workspace.Output.Line("Overidentifying restrictions (H0: the instruments are valid)");
        if (IsGmm)
        {
            Report(workspace, r, "Hansen J", "HansenJ", new(Model.Stored["J"], count));
            return r;
        }
        if (isPlain && Model.Scalar("kappa") is { } kappa)
        {
            Report(workspace, r, "Anderson-Rubin", "ar", new(n * (kappa - 1), count));
            Report(workspace, r, "Basmann", "basmann", new((kappa - 1) * remaining / count, count), remaining);
        }
        else if (isPlain)
        {
            var sargan = new IvTests(System, Errors.Homoskedastic).Overidentification();
            Report(workspace, r, "Sargan", "sargan", sargan);
            Report(workspace, r, "Basmann", "basmann", new(sargan.Statistic * remaining / (n - sargan.Statistic), count));
        }
        if (Errors.Clusters is not null)
            Report(workspace, r, "Robust score (Hansen J)", "score", new IvTests(System, Errors).Overidentification());
        return r;
    }

    private void RequireSameData()
    {
        var (rows, estimates) = (System.Frame.Rows, Model.Estimates);
        var slopes = System.Model.Columns.Count;
        double[] b = [.. estimates.B.Where((_, k) => estimates.Statuses[k] == Status.Estimated)];
        var isComplete =
            rows.Length > 0
            && b.Length == System.CoefficientCount
            && new Selection(rows).Complete(System.Instruments).Count == rows.Length;
        var residuals = isComplete
            ? System.Frame.Combine(
                [.. System.Model.Columns, System.Frame.Outcome],
                new double[slopes + 1],
                [.. b[..slopes].Select(slope => -slope), 1],
                b.Length > slopes ? -b[^1] : 0
            )
            : null;
        if (
            residuals is null
            || !(Math.Abs(System.Cross(residuals, residuals) - Model.Stored["rss"]) <= 1e-6 * Model.Stored["rss"])
        )
            throw new ScriptError(
                459,
                "the data or e(sample) have changed since estimation",
                "fit the model again; after estimates use, estimates esample: marks the rows"
            );
    }
}
