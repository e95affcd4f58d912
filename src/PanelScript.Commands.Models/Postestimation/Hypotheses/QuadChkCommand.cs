namespace PanelScript.Commands.Models;

internal sealed class QuadChkCommand : ICommand
{
    private static readonly Option<bool> NoOutput = Option.Flag("NOOUTput", "do not show the refitted models");

    public CommandSyntax Syntax { get; } =
        new("quadchk", "Refit a random-effects model with other numbers of quadrature points")
        {
            Takes = Parts.Anything,
            Usage = "[#1 #2]",
            Options = [NoOutput, Option.Flag("nofrom", "start each fit afresh, which is always done")],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtprobit union educ married", "quadchk, nooutput"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            FittedModel.Last(workspace) is not IndexModel model
            || model.Scalar("n_quad") is not { } fitted
            || model is MultilevelModel
        )
            throw new ScriptError(301, "last estimates are not from an xt command that uses quadrature");
        var points = call.Main == "" ? [Math.Round(fitted * 2 / 3), Math.Round(fitted * 4 / 3)] : NumlistParser.Parse(call.Main);
        if (points.Count != 2)
            throw Errors.InvalidSyntax(Syntax);
        var others = points.ConvertAll(count => Refit(model, count, call.Has(NoOutput), workspace));

        var table = new TextTable(Column.Left(14), Column.Right(14), Column.Right(15), Column.Right(15), Column.Left(22, gap: 2))
            .Text()
            .Text(TextTable.Centre("Quadrature check", 58))
            .Text()
            .Row("", "Fitted", "Comparison", "Comparison")
            .Row(["", .. points.Prepend(fitted).Select(count => $"{count} points")])
            .Border();
        void Compare(string name, Func<EstimationResults, double> read)
        {
            IEnumerable<string> Shown(Func<double, double> measure) =>
                others.Select(other => Numbers.General(measure(read(other)), 10));
            var own = read(model.Stored);
            table
                .Row([TextTable.Abbreviate(name, 14), Numbers.General(own, 10), .. Shown(value => value)])
                .Row(["", "", .. Shown(value => value - own), "Difference"])
                .Row(["", "", .. Shown(value => (value - own) / own), "Relative difference"])
                .Border();
        }
        Compare("Log likelihood", results => results["ll"]);
        foreach (
            var (k, name) in model
                .Estimates.Names.Index()
                .Where(entry => model.Estimates.Statuses[entry.Index] == Status.Estimated)
        )
            Compare(StandardModel.IsScalar(name) ? name.ToString() : name.Name, results => results.B![0, k]);
        workspace.Output.Write(table);
    }

    /// <summary>Runs the command again on a copy of the workspace, so that the last estimates stay.</summary>
    private static EstimationResults Refit(StandardModel model, double points, bool quietly, Workspace workspace)
    {
        var (command, arguments) = Lexical.SplitName(model.Stored.Macros["cmdline"]);
        var clauses = Clauses.Split(arguments);
        var options = OptionParser.Parse(clauses.Options).Where(option => !EstimatorOptions.Points.Matches(option.Name));
        var weight = clauses.Weight is null ? "" : $"[{model.Macro("wtype")}={clauses.Weight.Expression}]";
        using var screen = new StringWriter();
        using var copy = workspace.Clone(screen);
        using (copy.Output.At(quietly ? Verbosity.Silent : Verbosity.Noisy))
            copy.Runner.Run($"{command} {clauses.Main} if e(sample) {weight}, {string.Join(' ', options)} intpoints({points})");
        workspace.Output.Write($"{(quietly ? "" : "\n")}Refitting with intpoints({points})\n{screen}");
        return copy.E["N"] == model.Stored["N"] && copy.E.B!.ColumnCount == model.Estimates.B.Length
            ? copy.E
            : throw new ScriptError(
                459,
                "the data or e(sample) have changed since estimation",
                "fit the model again; after estimates use, estimates esample: marks the rows"
            );
    }
}
