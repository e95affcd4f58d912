namespace PanelScript.Interpreter;

internal sealed class ByCommand(string spelling, bool sorts = false, bool quiet = false) : ICommand
{
    private static readonly Option<bool> Sort = Option.Flag("Sort", "sort the data first");
    private static readonly Option<bool> Rc0 = Option.Flag("rc0", "go on after an error in one group");

    public CommandSyntax Syntax { get; } =
        new(spelling, $"{(sorts ? "Sort, then run" : "Run")} a command for each group{(quiet ? ", quietly" : "")}")
        {
            Needs = Parts.Varlist | Parts.Prefix,
            Usage = "varlist [(varlist)]",
            Options = [Sort, Rc0],
            Examples = ["sysuse wagepan, clear", "sort nr", $"{spelling.ToLowerInvariant()} nr: generate spell = _N"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        // The variables in parentheses order the rows within a group.
        var keys = workspace.Variables(new Varlist([.. call.Varlist.Items.Where(item => item is not Varlist)]));
        var order = workspace.Variables(call.Varlist).Distinct().ToList();
        var data = workspace.Data;
        if (sorts || call.Has(Sort))
            data.Sort(order);
        else if (!data.IsSortedBy(order) && !RowOrder.IsAscending(order, data.RowCount))
            throw new ScriptError(5, "not sorted", "bysort sorts the data first");

        using var verbosity = quiet ? workspace.Output.Quietly() : workspace.Output.At(workspace.Output.Verbosity);
        var groups = new ByGroups(keys, data.RowCount) { ContinuesAfterError = call.Has(Rc0) };
        workspace.Runner.Run(call.Line with { Text = call.Inner!, By = groups });
    }
}
