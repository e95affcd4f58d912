namespace PanelScript.Commands.Dynamic;

/// <summary>The commands that follow ml model.</summary>
internal sealed class MlStep(CommandSyntax syntax, Action<Invocation, PendingModel, Workspace> run) : ICommand
{
    private static readonly Option<int> Repeat = Option.Integer(
        "Repeat",
        10,
        "not used: random values are tried until some are feasible",
        min: 0
    );
    private static readonly Option<bool> First = Option.Flag("First", "show the first equation only");

    public CommandSyntax Syntax => syntax;

    public static MlStep Maximize =>
        new(
            new("ml MAXimize", "Maximise the likelihood of ml model")
            {
                Options = MlOptions.Maximizing,
                Examples = After("ml maximize, iterate(50)"),
            },
            (call, pending, workspace) =>
            {
                new MlCommand().Run(pending.Call(call.Line, call.Clauses!.Options), workspace);
                if (!call.Has(MlOptions.NoClear))
                    pending.Clear();
            }
        );

    public static MlStep Init =>
        new(
            new("ml INit", "Set starting values for ml maximize")
            {
                Needs = Parts.Text,
                Usage = "{matrix | [eq:]name=# ... | # ...} [, skip copy]",
                Examples = After("ml init mu:_cons=1 /lnsigma=-0.5"),
            },
            (call, pending, workspace) =>
            {
                using var problem = PendingModel.Bind(pending.Call(call.Line), workspace);
                foreach (var (name, value) in StartingValues.Read(call.Main, problem.Likelihood.Names, workspace))
                    pending.Starts[name] = value;
            }
        );

    public static MlStep Search =>
        new(
            new("ml SEArch", "Look for better starting values")
            {
                Takes = Parts.Anything,
                Usage = "[[/]name lower upper ...]",
                Options = [Repeat, EstimatorOptions.NoLog],
                Examples = After("ml search, repeat(20)"),
            },
            (call, pending, workspace) =>
            {
                using var problem = PendingModel.Bind(pending.Call(call.Line), workspace);
                if (call.Main != "")
                    workspace.Output.Line("note: the search takes no bounds; ml init sets a starting value");
                Report("initial", problem.LogLikelihood(pending.Starts), workspace);
                Report("improved", problem.LogLikelihood(pending.Starts = problem.Search(pending.Starts)), workspace);
            }
        );

    public static MlStep Verify =>
        new(
            new("ml CHEck", "Try the evaluator of ml model") { Examples = After("ml check") },
            (call, pending, workspace) =>
            {
                using var problem = PendingModel.Bind(pending.Call(call.Line), workspace);
                var starts = problem.Search(pending.Starts);
                problem.RequireRepeatable(starts);
                workspace.Output.Line($"{problem.Program} runs, fills every row, and gives the same values when called again.");
                workspace.Output.Line(
                    problem.Compiled(starts) is null
                        ? "It will be differentiated numerically."
                        : "It is plain arithmetic, so it will be compiled and differentiated exactly."
                );
            }
        );

    /// <summary>It reads e() alone, since a program that calls ml may have given the results its own name.</summary>
    public static MlStep Display =>
        new(
            new("ml DIsplay", "Show the results of ml")
            {
                Options = [First, .. MlOptions.Display, .. DisplayOptions.Common],
                Examples = After("quietly ml maximize", "ml display, first"),
            },
            (call, _, workspace) =>
            {
                if (!workspace.E.Macros.ContainsKey("ml_method"))
                    throw new ScriptError(301, "last estimates are not from ml", "run ml maximize first");
                var table = new MlModel(workspace.E) { ShowsFirstOnly = call.Has(First) }.Show(
                    workspace,
                    DisplayOptions.Style(call, workspace)
                );
                workspace.R = new() { Matrices = { ["table"] = table.Matrix() } };
            }
        );

    public static MlStep Clear =>
        new(new("ml clear", "Forget the model of ml model") { Examples = After("ml clear") }, (_, pending, _) => pending.Clear());

    public void Run(Invocation call, Workspace workspace) => run(call, workspace.State<PendingModel>(), workspace);

    private static string[] After(params string[] lines) => [.. MlModelCommand.Example, .. lines];

    private static void Report(string stage, double value, Workspace workspace) =>
        workspace.Output.Line(
            $"{stage + ":",-15}log likelihood = "
                + $"{(double.IsFinite(value) ? Numbers.General(value, 10) : "cannot be computed"),10}"
        );
}
