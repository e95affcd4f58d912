namespace PanelScript.Commands.Models;

internal sealed class SimqiCommand : ICommand
{
    private static readonly Option<bool> Values = Option.Flag("pv", "outcomes drawn from the model"),
        Means = Option.Flag("ev", "the expected outcome"),
        Chances = Option.Flag("pr", "the probability of each outcome"),
        ListPoint = Option.Flag("Listx", "show the values of the regressors");
    private static readonly Option<IReadOnlyList<double>> ChancesOf = Option.Numlist(
        "PRVal",
        "the probabilities of these outcomes"
    );
    private static readonly Option<string?> KeptValues = Option.Raw("GENPV", "newvar", "keep the drawn outcomes"),
        KeptMeans = Option.Raw("GENEV", "newvar", "keep the expected outcome under each draw"),
        KeptChances = Option.Raw("GENPR", "newvarlist", "keep the probabilities under each draw");
    private static readonly Option[] Quantities = [Means, KeptMeans, Chances, ChancesOf, KeptChances];
    private static readonly Option<OptionValues?> Differences = Option.Nested("fd", "the change in these quantities", Quantities);
    private static readonly Option<string?> Changes = Option.Raw(
        "Changex",
        "varname from to ... [& ...]",
        "what changes in fd()"
    );
    private static readonly Option<string> Undo = Option.Choice(
        "Tfunc",
        "the regression's outcome is a log; report its level",
        "exp"
    );

    public CommandSyntax Syntax { get; } =
        new("simqi", "Simulated predictions and their changes, after estsimp and setx")
        {
            Options = [Values, KeptValues, .. Quantities, Differences, Changes, Undo, ListPoint, TableStyle.LevelOption],
            Examples =
            [
                "sysuse wagepan, clear",
                "estsimp logit union educ married",
                "setx mean",
                "simqi, prval(1) fd(prval(1)) changex(married 0 1 & educ min max)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Has(Differences) == call.Has(Changes) ? [] : throw Errors.Invalid("fd() and changex() go together");

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var profile = new Profile(workspace, Syntax.Name);
        var (simulated, point, isLogged) = (new SimulatedOutcome(profile), SetxCommand.Point(profile), call.Has(Undo));
        if (isLogged && !profile.IsLinear)
            throw Errors.Invalid("tfunc() is allowed only after regress");
        var outcome = isLogged ? $"exp({profile.Model.Outcome})" : profile.Model.Outcome;
        List<Simulated> results = [];
        if (call.Has(Values) || call.Has(KeptValues))
        {
            var values = Array.ConvertAll(simulated.Value(point, workspace.Random), value => isLogged ? Math.Exp(value) : value);
            results.AddRange(Named([new($"Pred({outcome})", values)], call.Get(KeptValues)));
        }
        if (Array.Exists(Quantities, call.Has) || (results.Count == 0 && !call.Has(Differences)))
            results.AddRange(Wanted(call, quantity => [new(quantity.Label, quantity.At(point))]));
        if (call.Get(Differences) is { } options)
        {
            var changes = Array.ConvertAll(call.Get(Changes)!.Split('&'), text => Change(text, point, profile, call));
            results.AddRange(
                Wanted(options, quantity =>
                    Array.ConvertAll(changes, change => new Simulated(
                        $"d{quantity.Label}: {change.Text}",
                        Linear.Plus(quantity.At(change.To), -1, quantity.At(change.From))
                    ))
                )
            );
        }
        Keep(results, simulated.Rows, workspace);
        if (call.Has(ListPoint))
            Profile.Show(point, workspace.Output);
        SumqiCommand.Show(results.ConvertAll(result => (result.Label, WeightedSample.Of(result.Draws))), call, workspace);

        // New variables are named for each quantity of the first change, then of the second.
        IEnumerable<Simulated> Wanted(OptionValues asked, Func<Statistic, Simulated[]> measure)
        {
            var (wantsMean, wantsChances) = (Array.Exists(Quantities[..2], asked.Has), Array.Exists(Quantities[2..], asked.Has));
            if (!wantsMean && !wantsChances)
                (wantsMean, wantsChances) = (profile.Categories.Length == 0, profile.Categories.Length > 0);
            if (wantsMean && profile.Predictors.Count > 1)
                throw Errors.Invalid($"{profile.Model.Command} has no expected outcome", "use pr");
            var values = asked.Has(ChancesOf) ? asked.Get(ChancesOf) : profile.Categories;
            if (wantsChances && values.Count == 0)
                throw Errors.Invalid(profile.IsCount ? "name the counts in prval()" : "regress gives no probabilities");
            var means = wantsMean ? measure(new($"E({outcome})", at => simulated.Mean(at, isLogged))) : [];
            var chances = (wantsChances ? values : [])
                .SelectMany(value =>
                    measure(new($"Pr({outcome}={Numbers.General(value)})", at => simulated.Probability(value, at))).Index()
                )
                .OrderBy(result => result.Index)
                .Select(result => result.Item);
            return [.. Named(means, asked.Get(KeptMeans)), .. Named([.. chances], asked.Get(KeptChances))];
        }
    }

    private static IEnumerable<Simulated> Named(Simulated[] results, string? names) =>
        names is null ? results
        : Lexical.Words(names) is var words && words.Count == results.Length
            ? results.Zip(words, (result, name) => result with { Variable = name })
        : throw Errors.Invalid($"{names}: name {Numbers.Counted(results.Length, "new variable")}, one for each quantity");

    private static (string Text, Dictionary<string, double> From, Dictionary<string, double> To) Change(
        string text,
        Dictionary<string, double> point,
        Profile profile,
        Invocation call
    )
    {
        var (words, from, to) = (Lexical.Words(text, bindBrackets: true), point.ToDictionary(), point.ToDictionary());
        if (words.Count == 0 || words.Count % 3 != 0)
            throw Errors.Invalid("changex() needs a variable, its value before, and its value after");
        var rows = profile.RowsFor(call, allRows: false);
        foreach (var triple in words.Chunk(3))
        {
            foreach (var variable in profile.Covariates.Find(triple[0].Trim('(', ')')))
            {
                from[variable.Series] = profile.ValueOf(triple[1], variable, rows);
                to[variable.Series] = profile.ValueOf(triple[2], variable, rows);
            }
        }
        return (string.Join(' ', words), from, to);
    }

    private static void Keep(List<Simulated> results, int[] rows, Workspace workspace) =>
        workspace.Data.AddAll(
            results
                .Where(result => result.Variable is not null)
                .Select(result =>
                {
                    var variable = Variable.AllMissing(result.Variable!, workspace.Settings.DefaultType, workspace.Data.RowCount);
                    variable.Set(rows, result.Draws);
                    variable.Label = result.Label;
                    return variable;
                })
        );

    private sealed record Statistic(string Label, Func<Dictionary<string, double>, double[]> At);

    private sealed record Simulated(string Label, double[] Draws, string? Variable = null);
}
