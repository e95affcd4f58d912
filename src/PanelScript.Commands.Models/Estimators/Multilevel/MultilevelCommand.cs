namespace PanelScript.Commands.Models;

/// <summary>meglm, and the me commands that stand for one of its families, with one level of random effects.</summary>
internal sealed class MultilevelCommand : EstimatorCommand
{
    private const int UsualPoints = 7;

    /// <summary>These steer Stata's search without changing its maximum.</summary>
    private static readonly Option[] Starts =
    [
        Option.Flag("MLe", "maximum likelihood, the only method"),
        Option.Flag("DNUMerical", "not needed, since derivatives are exact"),
        .. ((string[])["STARTValues", "STARTGrid", "REFINEopts"]).Select(spelling =>
            Option.Raw(spelling, "...", "not needed, since the search finds its own start") with { ArgumentIsOptional = true }
        ),
    ];

    private static readonly Option<bool> Laplace = Option.Flag(
        "LAPlace",
        "with xtmelogit and meqrlogit, the same as intpoints(1)"
    );

    private readonly MultilevelFamily? _family;
    private readonly bool _isOlder;
    private readonly CommandSyntax _joined;

    /// <param name="family">Null for meglm, whose options choose it.</param>
    /// <param name="isOlder">The xtme and meqr commands, which adapt at the mode and store the log of a deviation.</param>
    public MultilevelCommand(string name, MultilevelFamily? family = null, bool isOlder = false)
    {
        (_family, _isOlder) = (family, isOlder);
        Option[] ofCounts = [EstimatorOptions.Exposure, DisplayOptions.RateRatios];
        Option[] ofBinary = [EstimatorOptions.AsIs, DisplayOptions.OddsRatios];
        (Option[] Options, string Example) own = family?.Name switch
        {
            null => ([MultilevelFamily.FamilyOption, MultilevelFamily.LinkOption, .. ofBinary, .. ofCounts], "k"),
            "bernoulli" => (ofBinary, "y"),
            "ordinal" => ([DisplayOptions.OddsRatios], "o"),
            "poisson" => (ofCounts, "k"),
            _ => ([.. ofCounts, PoissonCommand.Dispersion], "k"),
        };
        Syntax = new(name, $"Multilevel {family?.Title ?? "generalised linear"} model with one level")
        {
            Takes = Parts.Text,
            Usage = "depvar [indepvars] [if] [in] [fweight] || levelvar: [slopes]",
            By = ByMode.Repeated,
            Options =
            [
                .. family?.Name == "ordinal" ? [] : new[] { EstimatorOptions.NoConstant },
                .. own.Options,
                DisplayOptions.Exponentiated,
                DisplayOptions.Variance,
                RandomEquation.CovarianceOption,
                Laplace,
                .. Starts,
                .. EstimatorOptions.Quadrature,
                .. EstimatorOptions.Index,
            ],
            Examples =
            [
                "sysuse unbalanced, clear",
                $"{name} {own.Example} x i.d || id:, {(family is null ? "family(poisson)" : "intpoints(12)")}",
            ],
        };
        _joined = RandomEquation.Joined(Syntax, WeightKinds.Frequency);
    }

    public override CommandSyntax Syntax { get; }

    public override Invocation InFull(Invocation call) => RandomEquation.Join(call, _joined);

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (InFull(call) is not { Main: not "" } full)
            return [];
        LevelIn(full);
        FamilyIn(full);
        return full.If is null ? [] : [full.If];
    }

    protected override void Fit(EstimationRun run)
    {
        var (random, family, e) = (LevelIn(run.Call), FamilyIn(run.Call), run.Results);
        var level = run.Workspace.Variable(random.Level);
        var (panel, slopes) = (new PanelGroups(run, level.Name), run.Terms(random.Slopes));

        // A normal outcome's integrand is normal, so a few points at its mode are exact.
        var integration =
            family.Name == "gaussian" ? new(Placement.Mode, 4)
            : _isOlder ? AtMovingModes(run)
            : EstimatorOptions.IntegrationOf(run.Call, UsualPoints);
        var fit = new IndexFit(run, _ => family.Create()) { WeighsRows = true };
        fit.Error = ErrorScale(family, fit.Outcome);
        var title = $"Mixed-effects {family.Title} regression";
        if (slopes.Count == 0)
            fit.RandomEffects(title, panel, Scale(level.Name), integration);
        else
            fit.RandomSlopes(title, panel, Effects(run, random, slopes, level.Name));
        (e.Macros["ivars"], e.Macros["family"], e.Macros["link"]) = (level.Name, family.Name, family.Link);
        if (!_isOlder)
            e.StoreAs("meglm");
    }

    protected override StandardModel Model(EstimationResults results)
    {
        var family = _family ?? MultilevelFamily.Of(results.Macros["family"], results.Macros["link"]);
        var error = ErrorScale(family, results.Macros["depvar"]);
        if (results.Macros.ContainsKey("revars"))
            return new RandomSlopesModel(results, family.Create(), error);
        return new MultilevelModel(results, family.Create(), Scale(results.Macros["ivar"]), error);
    }

    private static NormalEffects Effects(EstimationRun run, RandomEquation random, List<Term> slopes, string level)
    {
        List<(string Name, double[]? Values)> columns =
        [
            .. FactorExpansion.Estimated(slopes, run.Data, run.Rows).Select(x => (x.Name, (double[]?)run.Data.Values(x))),
        ];
        if (random.HasConstant)
            columns.Add((CoefficientName.Constant, null));
        if (columns.Count > NormalLaw.MostEffects)
            throw Errors.Unsupported(
                $"at most {NormalLaw.MostEffects} random effects are offered, and || {level}: has {columns.Count}",
                "keep the slopes that matter most"
            );
        run.Results.Macros["revars"] = string.Join(' ', columns.Select(column => column.Name));
        return new(
            [.. columns.Select(column => new NormalEffect($"{column.Name}[{level}]", Column: column.Values))],
            Enum.Parse<CovariancePattern>(random.Covariance, ignoreCase: true)
        );
    }

    private static SpreadScale? ErrorScale(MultilevelFamily family, string outcome) =>
        family.Name == "gaussian" ? SpreadScale.Variance($"var(e.{outcome})") : null;

    private static Integration AtMovingModes(EstimationRun run)
    {
        if (run.Vce.IsSandwich || run.Call.Has(EstimatorOptions.Method))
            throw Errors.Invalid("robust standard errors and intmethod() are not allowed here", "melogit has them");
        var chosen = run.Call.OneOf(Laplace, EstimatorOptions.Points);
        var points =
            chosen is null ? UsualPoints
            : chosen == Laplace ? 1
            : run.Call.Get(EstimatorOptions.Points);
        return new(Placement.Mode, points) { NodesMove = true };
    }

    private MultilevelFamily FamilyIn(Invocation call)
    {
        var family = _family ?? MultilevelFamily.Of(call);
        if (!_isOlder && call.Has(Laplace))
            throw Errors.Invalid("option laplace is allowed only with xtmelogit and meqrlogit");
        return family.Name == "ordinal" && call.Has(EstimatorOptions.NoConstant)
            ? throw Errors.Invalid("option noconstant not allowed with an ordered outcome", "the cut points stand for it")
            : family;
    }

    private RandomEquation LevelIn(Invocation call) =>
        RandomEquation.In(call) switch
        {
            [] => throw Errors.Invalid(
                "a random intercept is required",
                $"add || id:, or use {(_family?.Name is null or "nbinomial" ? "glm" : _family.Create().Name)}"
            ),
            [{ IsInterceptOnly: true } only] => only,
            [{ Factor: null, Level: not RandomEquation.All } only] => !_isOlder
                ? only
                : throw Errors.Unsupported(
                    $"{Syntax.Name} takes no random slopes here",
                    "melogit and mepoisson do, and fit the same model"
                ),
            [var only] => throw Errors.Unsupported("crossed effects are not supported", $"write || {only.Factor ?? only.Level}:"),
            _ => throw Errors.Unsupported($"{Syntax.Name} takes one level of random effects here", $"write {Syntax.Diagram}"),
        };

    private SpreadScale Scale(string level) => _isOlder ? SpreadScale.LogDeviation : SpreadScale.Variance($"var(_cons[{level}])");
}
