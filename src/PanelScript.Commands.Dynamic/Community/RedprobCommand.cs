namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Stewart's commands: Heckman's estimator with one group and no means. redprob uses a plain Gauss-Hermite rule; redpace adds
/// AR(1) errors, which are integrated exactly here and not simulated.
/// </summary>
internal sealed class RedprobCommand(bool isRedpace = false) : ICommand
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

    private static readonly Option<bool> NoAuto = Option.Flag("NOAUTO", "independent errors");
    private static readonly Option<bool> MovingAverage = Option.Flag("mavg", "MA(1) errors, which are not offered");

    private static readonly Option[] Draws =
    [
        Option.Integer("REP", 10, "the number of draws, which is not needed", min: 1),
        Option.Text("seed", "not needed", "#"),
        Option.Flag("HALTON", "not needed"),
        Option.Text("PRIMES", "not needed", "matrix"),
        Option.Integer("DROP", 0, "not needed", min: 0),
        Option.Integer("SEG", 1, "not needed", min: 1),
    ];

    public CommandSyntax Syntax { get; } =
        new(
            isRedpace ? "redpace" : "redprob",
            $"Heckman's dynamic probit{(isRedpace ? " with AR(1) errors" : "")}, in the community command's syntax"
        )
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "depvar lag [indepvars] (first-period variables)",
            Options =
            [
                Unit,
                Period,
                .. isRedpace ? [NoAuto, MovingAverage, .. Draws] : new Option[] { Points },
                From,
                TableStyle.LevelOption,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "bysort nr (year): generate lag = union[_n-1]",
                isRedpace
                    ? "redpace union lag married (married educ) if year < 1984, i(nr) t(year)"
                    : "redprob union lag married (married educ), i(nr) t(year) quadrat(24)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Has(MovingAverage)
            ? throw Errors.Unsupported(
                "mavg is not offered, since MA(1) errors cannot be filtered exactly",
                "leave it out, for AR(1) errors"
            )
            : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var isAutocorrelated = isRedpace && !call.Has(NoAuto);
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
            Integration = isRedpace ? new() : new(Placement.Prior, call.Get(Points)),
            Richer = new() { Autocorrelated = isAutocorrelated },
            From = call.Get(From) is { } matrix
                ? Starts(
                    workspace.Matrices.GetValueOrDefault(matrix) ?? throw Errors.NotFound($"matrix {matrix}"),
                    terms.Count - 1,
                    initial.Count,
                    isAutocorrelated
                )
                : null,
        };
        var model = new XtunbalEstimator(request, scratch).Fit(Selection.Of(call, workspace));
        var estimates = Coefficients(model);
        if (Draws.Where(call.Has).Select(option => option.Name).ToList() is [_, ..] unused)
            workspace.Output.Line(
                $"note: the likelihood is integrated exactly, so these are not needed: {string.Join(' ', unused)}"
            );
        var translated = new TranslatedModel(model)
        {
            Command = Syntax.Name,
            Outcome = model.Outcome,
            Estimates = estimates,
            Regressors = model.Regressors,
            Title = $"Random-effects dynamic probit{(isAutocorrelated ? ", AR(1)" : "")}",
            Derived =
            [
                ("lambda", estimates.B.Length - (isAutocorrelated ? 3 : 2), logit => 1 / (1 + (0 - logit).Exp())),
                .. isAutocorrelated
                    ? [("ar1", estimates.B.Length - 2, angle => angle.Tanh())]
                    : Array.Empty<(string, int, Func<Quantity, Quantity>)>(),
                ("theta", estimates.B.Length - 1, log => log.Exp()),
            ],
        };
        var results = translated.Results(call, model.Units.Observations);
        (results["ll"], results["N_g"]) = (model.Fit.LogLikelihood, model.Units.Units);
        translated.Post(results, call, workspace);
    }

    /// <summary>Here the loading θ multiplies only the effect's random part, and logit(λ) is ln σ².</summary>
    private Estimates Coefficients(XtunbalModel model)
    {
        var (fit, (mean, deviation, initial)) = (model.Fit, model.Effects[0]);
        var (constant, loading) = (mean.Constant!, initial[^1]);
        if (fit.Converged && fit[loading].Value <= 0 && fit.StatusOf(loading) == Status.Estimated)
            throw new ScriptError(
                430,
                $"theta is {Numbers.General(fit[loading].Value)}, and {Syntax.Name} can hold only a positive one",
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
                .. new[] { model.Autocorrelation }
                    .OfType<Parameter>()
                    .Select(p => Named(fit.Report(p), "atar1", CoefficientName.Constant)),
                new(new("ltheta", CoefficientName.Constant), fit[loading].Log(), fit.StatusOf(loading)),
            ],
            fit.Covariance
        );
    }

    /// <summary>From this command's order and scale to xtunbal's, as the text of its from().</summary>
    private static string Starts(LabeledMatrix matrix, int slopes, int initial, bool isAutocorrelated)
    {
        var b = Rows.All(matrix.ColumnCount).Select(k => matrix[0, k]).ToArray();
        var (variance, count) = (slopes + initial + 2, slopes + initial + (isAutocorrelated ? 5 : 4));
        if (b.Length != count)
            throw new ScriptError(503, $"from() has {b.Length} values, and the model has {count} coefficients");
        var (constant, loading) = (b[slopes], Math.Exp(b[^1]));
        double[] starts =
        [
            .. b[..slopes],
            .. b[(variance + 1)..^1],
            constant,
            b[variance],
            .. b[(slopes + 1)..(variance - 1)],
            b[variance - 1] - (loading * constant),
            loading,
        ];
        return string.Join(' ', starts.Select(Numbers.ForMacro)) + ", copy";
    }
}
