namespace PanelScript.Commands.Dynamic;

/// <summary>The line of the last ml model, and the starting values chosen since.</summary>
internal sealed class PendingModel : IWorkspaceState
{
    public string? Arguments { get; set; }

    public Dictionary<CoefficientName, double> Starts { get; set; } = [];

    /// <summary>The values of init().</summary>
    public static Dictionary<CoefficientName, double> Initial(Invocation call, MlProblem problem, Workspace workspace) =>
        call.Get(MlOptions.Init) is { } text ? StartingValues.Read(text, problem.Likelihood.Names, workspace) : [];

    /// <summary>Binds a model without a word, since its notes come with its results.</summary>
    public static MlProblem Bind(Invocation model, Workspace workspace)
    {
        using var quiet = workspace.Output.At(workspace.Output.IsShown ? Verbosity.Quiet : workspace.Output.Verbosity);
        return new(new(model, workspace));
    }

    /// <summary>The line of ml model, with more options.</summary>
    public Invocation Call(CommandLine line, string options = "")
    {
        var text = new CommandText(Arguments ?? throw Errors.Invalid("you must issue ml model first")).With(options);
        return Invocation.Parse(MlModelCommand.Declaration, line with { Text = $"ml model {text}" }, text);
    }

    public IWorkspaceState CopyForClone() => new PendingModel { Arguments = Arguments, Starts = new(Starts) };

    public void Clear() => (Arguments, Starts) = (null, []);
}

internal sealed class MlModelCommand : ICommand
{
    public static string[] Example =>
        [
            "sysuse wagepan, clear",
            "program normal_lf\n    args lnf mu lnsigma\n    quietly replace `lnf' = lnnormalden($ML_y1, `mu', exp(`lnsigma'))\nend",
            "ml model lf normal_lf (mu: lwage = educ exper) /lnsigma, vce(cluster nr)",
        ];

    public static CommandSyntax Declaration { get; } =
        new("ml MODel", "Define a likelihood by a program that evaluates it")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "lf program ([name:] [depvars =] [indepvars] [, noconstant offset() exposure()]) ... [/name ...]",
            Weights = WeightKinds.All,
            Options = MlOptions.Model,
            Examples = [.. Example, "ml maximize"],
        };

    public CommandSyntax Syntax => Declaration;

    public void Run(Invocation call, Workspace workspace)
    {
        var pending = workspace.State<PendingModel>();
        pending.Clear();
        if (call.Has(MlOptions.Maximize))
        {
            new MlCommand().Run(call, workspace);
            return;
        }
        using var problem = PendingModel.Bind(call, workspace);
        (pending.Starts, pending.Arguments) = (PendingModel.Initial(call, problem, workspace), call.Arguments);
    }

    public Invocation InFull(Invocation call) =>
        call.Get(Vce.Modern).IsResampled && !call.Has(MlOptions.Maximize)
            ? throw Errors.Invalid(
                $"vce({call.Get(Vce.Modern).Kind}) needs the option maximize",
                "the one line must fit the model"
            )
            : call;

    public IEnumerable<Expr> Check(Invocation call)
    {
        MlProblem.Parse(InFull(call).Main);
        return [];
    }
}
