namespace PanelScript.Commands.Models;

/// <summary>
/// The one use of gllamm that dynamic panels need: a binary outcome, and effects of which each unit has only one.
/// </summary>
internal sealed class GllammCommand : EstimatorCommand
{
    private const string Nearest =
        "PanelScript's gllamm fits a binary outcome with one effect for each unit; see xtunbal, melogit and the xt commands";
    private const int UsualPoints = 8,
        MostPatterns = 200;

    private static readonly Option<string?> Unit = Option.Raw("i", "varname", "the variable that marks the units");
    private static readonly Option<string?> Effects = Option.Raw("NRf", "#", "the number of effects");
    private static readonly Option<string?> Equations = Option.Raw(
        "Eqs",
        "names",
        "for each effect, the eq that lists the variables that it multiplies"
    );
    private static readonly Option<int> Points = Option.Integer(
        "NIp",
        UsualPoints,
        "the number of quadrature points",
        min: 2,
        max: 195
    );
    private static readonly Option<bool> Adapt = Option.Flag("ADapt", "use adaptive quadrature");
    private static readonly Option<string?> Distribution = Option.Text("Family", "the distribution", "binomial");
    private static readonly Option<string?> Link = Option.Text("Link", "the link", "logit|probit|cll");
    private static readonly Option<bool> Uncorrelated = Option.Flag("noCORrel", "the effects are uncorrelated");

    public override CommandSyntax Syntax { get; } =
        new("gllamm", "Binary model in which each unit has one effect, with factor loadings")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                Unit,
                Effects,
                Equations,
                Points,
                Adapt,
                Distribution,
                Link,
                Uncorrelated,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                DisplayOptions.Exponentiated,
                .. EstimatorOptions.Likelihood,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "generate one = 1",
                "generate first = year == 1980",
                "eq effect: one first",
                "gllamm union married first, i(nr) eqs(effect) family(binomial) link(probit) nip(12) adapt",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main == "")
            return [];
        LinkOf(call);
        if (Lexical.Words(call.Get(Unit) ?? throw Errors.Invalid("option i() required")).Count > 1)
            throw Refusal("several levels");
        return Lexical.Words(call.Get(Equations) ?? "").Count > 1 && !call.Has(Uncorrelated)
            ? throw Refusal("correlated effects; add nocorrel if each unit has only one")
            : [];
    }

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, link) = (run.Call, LinkOf(run.Call));
        if (run.Workspace.Variables(call.Get(Unit)!) is not [var unit])
            throw Refusal("several levels");
        var (panel, lists) = (new PanelGroups(run, unit.Name), EffectVariables(run));
        var (outcome, terms) = run.Equation(call.Varlist);
        var hasConstant = !call.Has(EstimatorOptions.NoConstant);
        var design = run.Design(outcome.Name, terms, hasConstant, run.Offset(call)).WithoutCollinear(run.Rows, hasConstant);
        var index = new OutcomeIndex(
            outcome.Name,
            BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows),
            design,
            run.Rows
        );

        string Equation(int effect) =>
            $"{unit.Name[..Math.Min(3, unit.Name.Length)]}1{(call.Has(Equations) ? $"_{effect + 1}" : "")}";
        run.ClusterOn(panel.Variable);
        var model = new SharedEffectModel(
            SharedEffectResults.FamilyOf(link),
            [index],
            Blocks(lists, run.Rows, panel.Units),
            run.Units(panel.Units)
        )
        {
            Loadings =
            [
                .. lists.SelectMany(
                    (list, effect) => list.Skip(1).Select(column => new CoefficientName(Equation(effect) + "l", column.Name))
                ),
            ],
            Deviations = [.. lists.Select((list, effect) => new CoefficientName(Equation(effect), list[0].Name))],
        };
        if (call.Has(Adapt) && call.Get(Points) < 3)
            throw Errors.Invalid("adapt needs nip(3) or more");
        var integration = new Integration(call.Has(Adapt) ? Placement.Mode : Placement.Prior, call.Get(Points));
        var fit = model.Fit(run.FitOptions(model.Units) with { Integration = integration });
        var ordered = fit.Coefficients.OrderBy(known =>
            known.Name.Equation == design.Equation
                ? -1
                : Enumerable.Range(0, lists.Count).First(effect => known.Name.Equation.TrimEnd('l') == Equation(effect))
        );
        SharedEffectResults.Store(run, outcome.Name, "gllamm model", fit with { Coefficients = [.. ordered] }, link);
        if (!call.Has(Adapt))
            run.Results.Macros["intmethod"] = "ghermite";
        panel.Store(model.Units.Rows);
    }

    protected override StandardModel Model(EstimationResults results) => new SharedEffectResults(results);

    private static ScriptError Refusal(string reason) =>
        Errors.Unsupported($"this use of gllamm is not supported: {reason}", Nearest);

    private static string LinkOf(Invocation call) =>
        !Keyword.Abbreviates(call.Get(Distribution) ?? "", "binomial", 3)
            ? throw Refusal($"family({call.Get(Distribution) ?? "gaussian"})")
            : call.Get(Link) switch
            {
                null or "logit" or "logi" => "logit",
                var link when Keyword.Abbreviates(link, "probit", 3) => "probit",
                "cll" => "cloglog",
                var link => throw Refusal($"link({link})"),
            };

    /// <summary>For each effect, the columns that it multiplies. The first has a loading of 1.</summary>
    private static List<List<(string Name, double[] Values)>> EffectVariables(EstimationRun run)
    {
        var known = run.Workspace.State<NamedEquations>().Varlists;
        var lists = Lexical
            .Words(run.Call.Get(Equations) ?? "")
            .ConvertAll(name =>
                run.Workspace.Variables(
                        known.GetValueOrDefault(name)
                            ?? throw Errors.NotFound($"equation {name}", $"define it with eq {name}: varlist")
                    )
                    .ConvertAll(variable => (variable.Name, Values: run.Data.Values(variable.Name)))
            );
        if (lists.Count == 0)
            lists.Add([(CoefficientName.Constant, LinearModel.Ones(run.Workspace.Data.RowCount))]);
        if ((run.Call.Get(Effects) ?? "1") != $"{lists.Count}")
            throw Errors.Invalid("nrf() must give the number of equations in eqs()");
        run.Require(lists.SelectMany(list => list).Select(column => column.Values));
        return lists;
    }

    /// <summary>The rows, split by the values of the effects' columns.</summary>
    private static List<LoadedRows> Blocks(List<List<(string Name, double[] Values)>> lists, int[] rows, UnitRows units)
    {
        int[] EffectsIn(int row) =>
            [.. Enumerable.Range(0, lists.Count).Where(effect => lists[effect].Exists(column => column.Values[row] != 0))];
        if (Enumerable.Range(0, units.Units).Any(unit => units[unit].ToArray().SelectMany(EffectsIn).Distinct().Count() > 1))
            throw Refusal("a unit has more than one effect");
        if (
            lists
                .SelectMany(list => list)
                .FirstOrDefault(column => Array.TrueForAll(rows, row => column.Values[row] == 0))
                .Name is
            { } empty
        )
            throw new ScriptError(459, $"{empty} is 0 in every row, so its loading cannot be estimated");
        var patterns = rows.GroupBy(row => string.Join(' ', lists.SelectMany(list => list).Select(column => column.Values[row])))
            .ToList();
        return patterns.Count > MostPatterns
            ? throw Refusal("a random slope on a continuous variable")
            : patterns.ConvertAll(pattern =>
            {
                var row = pattern.First();
                var effect = EffectsIn(row).DefaultIfEmpty(-1).First();
                double[] loadings = [.. lists.SelectMany(list => list.Skip(1)).Select(column => column.Values[row])];
                return new LoadedRows([.. pattern], 0, effect, effect < 0 ? 0 : lists[effect][0].Values[row], loadings);
            });
    }
}
