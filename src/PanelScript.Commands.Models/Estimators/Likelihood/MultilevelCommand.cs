namespace PanelScript.Commands.Models;

/// <summary>The me commands for a binary outcome, with one random intercept.</summary>
/// <param name="isOlder">xtmelogit and meqrlogit, which adapt at the mode and store the log of a standard deviation.</param>
internal sealed class MultilevelCommand(string name, string link, BinaryFamily family, bool isOlder = false) : EstimatorCommand
{
    private const int UsualPoints = 7;

    private static readonly Option<string?> Level = Option.Raw("group", "varname", "the variable before the colon");

    private static readonly Option<bool> Laplace = Option.Flag(
        "LAPlace",
        "with xtmelogit and meqrlogit, the same as intpoints(1)"
    );

    private static readonly Option[] Shared =
    [
        EstimatorOptions.NoConstant,
        EstimatorOptions.AsIs,
        DisplayOptions.OddsRatios,
        DisplayOptions.Exponentiated,
        DisplayOptions.Variance,
        Option.Choice(
            "COVariance",
            "all mean the same with one intercept",
            "INDependent",
            "UNstructured",
            "EXchangeable",
            "IDentity"
        ),
        Laplace,
        .. EstimatorOptions.Quadrature,
        .. EstimatorOptions.Index,
    ];

    /// <summary>The line once its random part has become the option group().</summary>
    private readonly CommandSyntax _joined = new(name, "")
    {
        Takes = EstimatorOptions.Equation,
        Weights = WeightKinds.Frequency,
        By = ByMode.Repeated,
        Options = [Level, .. Shared],
    };

    public override CommandSyntax Syntax { get; } =
        new(name, $"Multilevel {link} model with one random intercept")
        {
            Takes = Parts.Text,
            Usage = "depvar [indepvars] [if] [in] [fweight] || levelvar:",
            By = ByMode.Repeated,
            Options = Shared,
            Examples = ["sysuse wagepan, clear", $"{name} union educ i.married || nr:, intpoints(12)"],
        };

    public override Invocation InFull(Invocation call)
    {
        var parts = call.Main.Split("||", StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
            return Invocation.Parse(_joined, call.Line, call.Main);
        if (parts.Length > 2)
            throw Errors.Unsupported($"{name} takes one level of random effects here", $"write {Syntax.Diagram}");
        if (parts[1].Split(':', 2, StringSplitOptions.TrimEntries) is not [var level, var rest] || !Lexical.IsName(level))
            throw Errors.Invalid($"{name} takes one level of random effects here", $"write {Syntax.Diagram}");
        var random = Clauses.Split(rest);
        if (random.Main != "" || new OptionValues(Shared, random.Options).Has(EstimatorOptions.NoConstant))
            throw Errors.Invalid("random slopes are not supported", $"write || {level}: with nothing after the colon");

        // A second comma ends a list of options, so each part is closed before the next begins.
        static string Closed(string part) => Clauses.Split(part).Options == "" ? part.TrimEnd(',') : part.TrimEnd(',') + ",";
        return Invocation.Parse(_joined, call.Line, $"{Closed(parts[0])} {Closed(rest)} , group({level})");
    }

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (InFull(call) is { Main: not "" } full)
            LevelIn(full);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var level = run.Workspace.Variable(LevelIn(run.Call));
        var panel = new PanelGroups(run, level.Name);
        var integration = isOlder ? AtMovingModes(run) : EstimatorOptions.IntegrationOf(run.Call, UsualPoints);
        if (!isOlder && run.Call.Has(Laplace))
            throw Errors.Invalid("option laplace is allowed only with xtmelogit and meqrlogit");
        new IndexFit(run, _ => family) { WeighsRows = true }.RandomEffects(
            $"Mixed-effects {link} regression",
            panel,
            Scale(level.Name),
            integration
        );
        var e = run.Results;
        e.Macros["ivars"] = level.Name;
        if (!isOlder)
            e.StoreAs("meglm");
    }

    protected override StandardModel Model(EstimationResults results) =>
        new MultilevelModel(results, family, Scale(results.Macros["ivar"]));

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

    private string LevelIn(Invocation call) =>
        call.Get(Level) ?? throw Errors.Invalid("a random intercept is required", $"add || id:, or use {family.Name}");

    private SpreadScale Scale(string level) => isOlder ? SpreadScale.LogDeviation : SpreadScale.Variance($"var(_cons[{level}])");
}
