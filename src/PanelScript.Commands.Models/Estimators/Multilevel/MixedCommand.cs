namespace PanelScript.Commands.Models;

/// <summary>mixed, and xtmixed, which shows standard deviations and before Stata 12 used restricted likelihood.</summary>
internal sealed class MixedCommand : EstimatorCommand
{
    // A correlation this near to 1 is at the edge of its range.
    private const double Perfect = 1 - 1e-10;

    private static readonly Option<bool> Likelihood = Option.Flag("MLe", "maximum likelihood, the default"),
        Restricted = Option.Flag("REml", "restricted maximum likelihood");

    /// <summary>These steer Stata's search without changing its maximum.</summary>
    private static readonly Option[] Search =
    [
        Option.Integer("EMITERate", 20, "Newton's method needs no EM steps before it, so this changes nothing"),
        Option.Real("EMTOLerance", 1e-10, "nor does this"),
        Option.Flag("matsqrt", "search in the square roots of the covariance matrices, which is always done") with
        {
            Aliases = ["matlog"],
        },
    ];

    private readonly CommandSyntax _joined;

    public MixedCommand(string name)
    {
        Syntax = new(name, "Linear model with nested random intercepts and slopes")
        {
            Takes = Parts.Text,
            Usage = "depvar [indepvars] [if] [in] [weight] || levelvar: [slopes] [|| levelvar: ...]",
            By = ByMode.Repeated,
            Options =
            [
                Likelihood,
                Restricted,
                EstimatorOptions.NoConstant,
                RandomEquation.CovarianceOption,
                DisplayOptions.Variance,
                .. DisplayOptions.OfMixed,
                .. Search,
                .. Option.Cosmetic("NOSTDerr EMLOG EMDOTs"),
                .. EstimatorOptions.Likelihood,
            ],
            Examples = ["sysuse wagepan, clear", $"{name} lwage educ exper || nr: exper, covariance(unstructured) reml"],
        };
        _joined = RandomEquation.Joined(Syntax, WeightKinds.Frequency | WeightKinds.Probability);
    }

    public override CommandSyntax Syntax { get; }

    public override Invocation InFull(Invocation call) => RandomEquation.Join(call, _joined);

    public override IEnumerable<Expr> Check(Invocation call)
    {
        var full = InFull(call);
        if (full.Main != "")
            Equations(full);
        if (full.OneOf(Likelihood, Restricted) == Restricted)
            RefuseWeighting(full, full.Get(Vce.Modern));
        return full.If is null ? [] : [full.If];
    }

    protected override void Fit(EstimationRun run)
    {
        var (call, e) = (run.Call, run.Results);
        var isRestricted = call.OneOf(Likelihood, Restricted) is { } method
            ? method == Restricted
            : Syntax.Name == "xtmixed" && run.Workspace.Settings.Version < 12;
        if (isRestricted)
            RefuseWeighting(call, run.Vce);
        var (outcome, terms) = run.Equation(call.Varlist);
        var blocks = Blocks(run);
        var design = run.Design(outcome.Name, terms, !call.Has(EstimatorOptions.NoConstant));
        var effects = blocks.ToDictionary(
            block => block,
            block => new EffectBlock(block.Columns(run.Data, run.Rows), block.Structure, run.Rows)
        );
        var levels = blocks.GroupBy(block => block.Level).ToList();
        var model = new LinearMixedModel(
            LinearModel.Of(run.Data.Values(outcome), design, run.Rows, run.Weights),
            design,
            levels.ConvertAll(level => new MixedLevel(level.First().Keys(run.Data), [.. level.Select(block => effects[block])])),
            isRestricted
        );
        if (run.Vce.IsSandwich && blocks[0].Variable == RandomEquation.All)
            throw Errors.Invalid("robust standard errors need independent groups, and _all makes only one");
        run.ClusterOn(blocks[0].Variable);
        var fit = model.Fit(run.FitOptions(new(UnitRows.Of(model.GroupsAt(0)))));

        List<Reported> components =
        [
            .. blocks.SelectMany(block => Components(block, (a, b) => fit.EffectCovariance(effects[block], a, b))),
        ];
        run.Store(
            outcome.Name,
            $"Mixed-effects {(isRestricted ? "REML" : "ML")} regression",
            fit.Fit with
            {
                Coefficients = [.. fit.Fit.Coefficients, .. components, new(RandomBlock.ErrorName, fit.ErrorDeviation.Log())],
            }
        );
        if (components.Exists(component => component.Status == Status.Boundary))
            run.Note("a variance is 0, or a correlation is 1 or -1: the data call for fewer random effects");
        RandomBlock.Store(blocks, e);
        StoreGroups(run, [.. levels.Select((_, k) => model.GroupsAt(k))]);
        (e["k_f"], e["k_r"], e.Macros["method"]) = (
            fit.Fit.Coefficients.Count,
            components.Count + 1,
            isRestricted ? "REML" : "ML"
        );

        // The bootstrap draws the groups of this variable.
        if (blocks.Find(block => block.Variable != RandomEquation.All) is { } outermost)
            e.Macros["ivar"] = outermost.Variable;
        if (run.Vce.IsSandwich)
            return;
        e.StoreComparison(fit.WithoutEffects);
        e["df_c"] = components.Count;
        e["p_c"] = e["chi2_c"] == 0 ? 1 : Tails.UpperChi2(components.Count, e["chi2_c"]) / (components.Count == 1 ? 2 : 1);
    }

    protected override StandardModel Model(EstimationResults results) => new MixedModel(results);

    private static void RefuseWeighting(Invocation call, Vce vce)
    {
        if (vce.IsSandwich || call.Weight is not null)
            throw Errors.Invalid("reml takes no weights and no robust standard errors", "use mle");
    }

    private static List<RandomEquation> Equations(Invocation call) =>
        RandomEquation.In(call) is [_, ..] equations
            ? equations
            : throw Errors.Unsupported("a random effect is required", "add || id:, or use regress");

    /// <summary>Requires the variables of every equation, and then expands their slopes over the sample.</summary>
    private static List<RandomBlock> Blocks(EstimationRun run)
    {
        string Required(string variable)
        {
            var name = run.Workspace.Variable(variable).Name;
            run.Groups(name);
            return name;
        }
        var named = Equations(run.Call)
            .ConvertAll(equation =>
                (
                    Equation: equation,
                    Level: equation.Level == RandomEquation.All ? equation.Level : Required(equation.Level),
                    Factor: equation.Factor is null ? null : Required(equation.Factor),
                    Slopes: run.Terms(equation.Slopes)
                )
            );
        run.ReportIncomplete();
        string[] Effects(List<Term> slopes, bool hasConstant) =>
            [
                .. FactorExpansion.Expand(slopes, run.Data, run.Rows).Where(slope => !slope.IsBase).Select(slope => slope.Name),
                .. hasConstant ? [CoefficientName.Constant] : Array.Empty<string>(),
            ];
        return RandomBlock.Numbered(
            named.Select(one =>
                (
                    one.Level,
                    one.Factor is not null ? [$"R.{one.Factor}"]
                    : Effects(one.Slopes, one.Equation.HasConstant) is [_, ..] effects ? effects
                    : throw Errors.Invalid($"|| {one.Level}: has no random effect in this sample"),
                    Enum.Parse<EffectStructure>(one.Equation.Covariance, ignoreCase: true)
                )
            )
        );
    }

    /// <summary>A block's lines of e(b): the logs of its standard deviations, then atanh of its correlations.</summary>
    private static IEnumerable<Reported> Components(RandomBlock block, Func<int, int, Quantity> covariance)
    {
        foreach (var effect in block.Spreads)
        {
            var deviation = covariance(effect, effect).Sqrt();
            yield return new(
                block.SpreadName(effect),
                SpreadScale.LogDeviation.FromDeviation(deviation),
                deviation.Value == 0 ? Status.Boundary : Status.Estimated
            );
        }
        foreach (var (a, b) in block.Pairs)
        {
            var correlation = covariance(a, b) / (covariance(a, a) * covariance(b, b)).Sqrt();
            var (name, value) = (block.CorrelationName(a, b)!, correlation.Value);
            yield return Math.Abs(value) < Perfect
                ? new(name, correlation.Through(Math.Atanh(value), 1 / (1 - (value * value))))
                : new(name, double.IsNaN(value) ? 0 : Math.Atanh(Math.Sign(value) * Perfect), Status.Boundary);
        }
    }

    private static void StoreGroups(EstimationRun run, List<int[]>[] levels)
    {
        double Size(int[] group) => run.Frequencies ? group.Sum(row => run.Weights![row]) : group.Length;
        void Store(string name, Func<List<int[]>, double> statistic) =>
            run.Results.Matrices[name] = LabeledMatrix.RowVector([.. levels.Select(statistic)]);
        Store("N_g", groups => groups.Count);
        Store("g_min", groups => groups.Min(Size));
        Store("g_avg", groups => groups.Average(Size));
        Store("g_max", groups => groups.Max(Size));
    }
}
