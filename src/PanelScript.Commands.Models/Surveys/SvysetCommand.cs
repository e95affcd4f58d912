namespace PanelScript.Commands.Models;

internal sealed class SvysetCommand : ICommand
{
    private static readonly Option<string?> Strata = Option.Text(
        "STRata",
        "the strata, within which units were drawn",
        "varname"
    );
    private static readonly Option<string?> Unit = Option.Text("psu", "the sampling unit, as older do-files name it", "varname");
    private static readonly Option<string?> Population = Option.Text(
        "fpc",
        "each stratum's number of units, or the share that was drawn",
        "varname"
    );
    private static readonly Option<string> Single = Option.Choice(
        "SINGLEunit",
        "what a stratum with one unit adds to the variance",
        "MISsing",
        "CERtainty",
        "SCAled",
        "CENtered"
    );
    private static readonly Option<string> Method = Option.Choice("vce", "the method for variances", "LINEARized");
    private static readonly Option<bool> Clear = Option.Flag("clear", "forget the design");

    public CommandSyntax Syntax { get; } =
        new("svyset", "Declare the design of a survey")
        {
            Takes = Parts.Anything,
            Usage = "[psu | _n]",
            Weights = WeightKinds.Probability | WeightKinds.Importance,
            Options = [Strata, Unit, Population, Single, Method, Clear],
            InUsualOrder = text =>
                text.Contains("||", StringComparison.Ordinal)
                    ? throw Errors.Unsupported(
                        "svyset takes one stage",
                        "later stages change nothing unless the first has fpc(), so leave them out"
                    )
                    : text,
            Examples = ["sysuse wagepan, clear", "generate weight = 1 + black", "svyset nr [pweight=weight], strata(hisp)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        string Named(string? name) => name is null or "" or "_n" ? "" : workspace.Variable(name).Name;
        if (call.Arguments.Trim() != "")
        {
            var weight = call.Weight is null
                ? ""
                : Named((call.Weight as NameExpr)?.Name ?? throw Errors.Invalid("the weight must be a variable"));
            (string Key, string Text)[] entries =
            [
                ("version", "2"),
                ("stages", "1"),
                ("vce", "linearized"),
                ("singleunit", call.Get(Single)),
                ("su1", Named(call.Get(Unit) ?? call.Main)),
                ("strata1", Named(call.Get(Strata))),
                ("fpc1", Named(call.Get(Population))),
                ("wvar", weight),
                ("wtype", weight == "" ? "" : WeightClause.NameOf(call.WeightKind)),
            ];
            var others = new Characteristics([
                .. data.Characteristics.Entries.Where(entry => !entry.Key.StartsWith(Survey.Prefix, StringComparison.Ordinal)),
            ]);
            var isEmpty = call is { Main: "", Weight: null } && !call.Has(Strata) && !call.Has(Unit) && call.Has(Clear);
            data.Characteristics = isEmpty
                ? others
                : entries.Aggregate(others, (all, entry) => all.With(Survey.Prefix + entry.Key, entry.Text));
        }

        workspace.R = new();
        if (data.Characteristics[Survey.Prefix + "version"] == "")
        {
            workspace.Output.Line("no survey design is set");
            return;
        }
        foreach (
            var (key, label, none) in new[]
            {
                ("wvar", "Weight", "none"),
                ("strata1", "Strata", "one"),
                ("su1", "Sampling unit", "each row"),
                ("fpc1", "FPC", "none"),
                ("singleunit", "Single unit", "missing"),
            }
        )
        {
            var text = workspace.R.Macros[key] = data.Characteristics[Survey.Prefix + key];
            workspace.Output.Line($"{label,13}: {(text == "" ? none : text)}");
        }
    }
}
