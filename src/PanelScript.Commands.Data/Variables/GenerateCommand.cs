namespace PanelScript.Commands.Data;

internal sealed class GenerateCommand : ICommand
{
    private static readonly Option<Varlist> Before = Option.Varlist(
        "BEFore",
        "place the new variable before this one",
        "varname"
    );
    private static readonly Option<Varlist> After = Option.Varlist("AFTer", "place the new variable after this one", "varname");

    public CommandSyntax Syntax { get; } =
        new("Generate", "Create a variable")
        {
            Needs = Parts.Anything | Parts.Assignment,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "[type] newvar[:valuelabel]",
            Options = [Before, After],
            Examples = ["sysuse wagepan, clear", "generate double wage = exp(lwage) if educ > 8"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [call.Assignment!];

    public bool TakesMatrices => false;

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        var declared = NewVariable.Parse(call.Main, data);
        int? position = call.OneOf(Before, After) is Option<Varlist> place
            ? data.IndexOf(workspace.Variable(call.Get(place))) + (place == After ? 1 : 0)
            : null;

        var assignment = new Assignment(call, workspace);
        var type = declared.Type ?? (assignment.IsString ? StorageType.Str(1) : workspace.Settings.DefaultType);
        var variable = assignment.Create(
            declared.Name,
            type,
            widens: declared.Type is null || Lexical.SplitName(call.Main).Name == "str"
        );
        variable.ValueLabel = declared.ValueLabel;
        data.Add(variable, position);
        if (workspace.Output.IsShown)
            NoteMissing(variable, workspace.Output);
    }

    /// <summary>"(3 missing values generated)", if there are any.</summary>
    public static void NoteMissing(Variable variable, OutputSink output)
    {
        var missing = 0;
        if (variable.IsString)
        {
            missing = variable.Strings.Count("");
        }
        else
        {
            foreach (var value in variable.Numbers)
                missing += value < Missing.Value ? 0 : 1;
        }
        if (missing > 0)
            output.Line($"({Numbers.Counted(missing, "missing value")} generated)");
    }
}
