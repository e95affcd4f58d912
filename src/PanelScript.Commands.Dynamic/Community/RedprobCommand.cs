namespace PanelScript.Commands.Dynamic;

/// <summary>Stewart's command: Heckman's estimator with one group, no means and a plain Gauss-Hermite rule.</summary>
internal sealed class RedprobCommand : ICommand
{
    private const string FirstPeriod = "rfper1";

    private static readonly Option<Varlist> Unit = Option.Varlist("i", "the unit variable", "varname") with { IsRequired = true };
    private static readonly Option<Varlist> Period = Option.Varlist("t", "the period variable", "varname") with
    {
        IsRequired = true,
    };
    private static readonly Option<int> Points = Option.Integer("Quadrat", 24, "quadrature points", min: 2, max: 500) with
    {
        IsRequired = true,
    };
    private static readonly Option<string?> From = Option.NewName("FRom", "starting values, in the order of e(b)", "matrix");

    public CommandSyntax Syntax { get; } =
        new("redprob", "Heckman's dynamic probit, in the community command's syntax")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "depvar lag [indepvars] (first-period variables)",
            Options = [Unit, Period, Points, From, TableStyle.LevelOption],
            Examples =
            [
                "sysuse wagepan, clear",
                "bysort nr (year): generate lag = union[_n-1]",
                "redprob union lag married (married educ), i(nr) t(year) quadrat(24)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var open = call.Main.LastIndexOf('(');
        if (open < 0 || !call.Main.EndsWith(')'))
            throw Errors.InvalidSyntax(Syntax);

        // i() and t() declare the panel for this command only.
        using var scratch = workspace.Clone(TextWriter.Null);
        scratch.Data.Panel = new(scratch.Variable(call.Get(Unit)).Name, scratch.Variable(call.Get(Period)).Name);
        var (terms, initial) = (
            scratch.Terms(VarlistParser.Parse(call.Main[..open])),
            scratch.Terms(VarlistParser.Parse(call.Main[(open + 1)..^1]))
        );
        if (terms.Count < 2 || initial.Count == 0 || terms.Concat(initial).Any(term => term.Plain is null))
            throw Errors.InvalidSyntax(Syntax);

        var sample = new SampleRequest(new() { Grouping = Grouping.None, MinPeriods = 2 }, null, null, Vce.Default);
        var request = new XtunbalRequest(
            terms[0].Plain!.Variable,
            terms[1..],
            FamilyChoice.Probit,
            sample,
            new([], [], initial, [])
        )
        {
            InitialCondition = InitialCondition.Heckman,
            Integration = new(Placement.Prior, call.Get(Points)),
            From = call.Get(From) is { } matrix
                ? Starts(
                    workspace.Matrices.GetValueOrDefault(matrix) ?? throw Errors.NotFound($"matrix {matrix}"),
                    terms.Count - 1,
                    initial.Count
                )
                : null,
        };
        var model = new XtunbalEstimator(request, scratch).Fit(Selection.Of(call, workspace));
        var estimates = Coefficients(model);
        var translated = new TranslatedModel(model)
        {
            Command = Syntax.Name,
            Outcome = model.Outcome,
            Estimates = estimates,
            Regressors = model.Regressors,
            Title = "Random-effects dynamic probit",
            Derived =
            [
                ("lambda", estimates.B.Length - 2, logit => 1 / (1 + (0 - logit).Exp())),
                ("theta", estimates.B.Length - 1, log => log.Exp()),
            ],
        };
        var results = translated.Results(call, model.Units.Observations);
        (results["ll"], results["N_g"]) = (model.Fit.LogLikelihood, model.Units.Units);
        translated.Post(results, call, workspace);
    }

    /// <summary>Here the loading θ multiplies only the effect's random part, and logit(λ) is ln σ².</summary>
    private static Estimates Coefficients(XtunbalModel model)
    {
        var (fit, (mean, deviation, initial)) = (model.Fit, model.Effects[0]);
        var (constant, loading) = (mean.Constant!, initial[^1]);
        if (fit.Converged && fit[loading].Value <= 0 && fit.StatusOf(loading) == Status.Estimated)
            throw new ScriptError(
                430,
                $"theta is {Numbers.General(fit[loading].Value)}, and redprob can hold only a positive one",
                "xtunbal with ic(heckman) has no such limit"
            );

        Reported Named(Reported reported, string equation, string name) => reported with { Name = new(equation, name) };
        return Estimates.Of(
            [
                .. model.Slopes.Select(fit.Report),
                Named(fit.Report(constant), model.Outcome, CoefficientName.Constant),
                .. initial.Where(p => p.Role == Role.Slope).Select(p => Named(fit.Report(p), FirstPeriod, p.Name.Name)),
                new(
                    new(FirstPeriod, CoefficientName.Constant),
                    fit[initial[^2]] + (fit[loading] * fit[constant]),
                    fit.StatusOf(initial[^2])
                ),
                Named(fit.ReportLogVariance(deviation), "logitlam", CoefficientName.Constant),
                new(new("ltheta", CoefficientName.Constant), fit[loading].Log(), fit.StatusOf(loading)),
            ],
            fit.Covariance
        );
    }

    /// <summary>From this command's order and scale to xtunbal's, as the text of its from().</summary>
    private static string Starts(LabeledMatrix matrix, int slopes, int initial)
    {
        var b = Rows.All(matrix.ColumnCount).Select(k => matrix[0, k]).ToArray();
        if (b.Length != slopes + initial + 4)
            throw new ScriptError(503, $"from() has {b.Length} values, and the model has {slopes + initial + 4} coefficients");
        var (constant, loading) = (b[slopes], Math.Exp(b[^1]));
        double[] starts = [.. b[..slopes], constant, b[^2], .. b[(slopes + 1)..^3], b[^3] - (loading * constant), loading];
        return string.Join(' ', starts.Select(Numbers.ForMacro)) + ", copy";
    }
}
