using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <param name="sequential">aorder, the older form of <c>order, sequential</c>.</param>
internal sealed class OrderCommand(bool sequential) : ICommand
{
    private static readonly Option<bool> First = Option.Flag("first", "move them to the start; the default");
    private static readonly Option<bool> Last = Option.Flag("last", "move them to the end");
    private static readonly Option<Varlist> Before = Option.Varlist("Before", "move them before this variable", "varname");
    private static readonly Option<Varlist> After = Option.Varlist("After", "move them after this variable", "varname");
    private static readonly Option<bool> Alphabetic = Option.Flag("ALPHAbetic", "in order of name");
    private static readonly Option<bool> Sequential = Option.Flag("SEQuential", "in order of name, with x2 before x10");

    public CommandSyntax Syntax { get; } =
        sequential
            ? new("aorder", "Put variables in order of name")
            {
                Takes = Parts.Varlist,
                Examples = ["sysuse keane, clear", "aorder"],
            }
            : new("order", "Reorder variables")
            {
                Needs = Parts.Varlist,
                Options = [First, Last, Before, After, Alphabetic, Sequential],
                Examples = ["sysuse keane, clear", "order year id", "order educ, last"],
            };

    /// <summary>Sorts names so that the numbers in them ascend.</summary>
    public static string SequentialKey(string name) =>
        Regex.Replace(name, "[0-9]+", digits => digits.Value.PadLeft(Names.MaxLength, '0'));

    public void Run(Invocation call, Workspace workspace)
    {
        var moved = workspace.VariablesOrAll(call.Varlist).Distinct();
        if (sequential || call.OneOf(Alphabetic, Sequential) is not null)
        {
            moved = moved.OrderBy(
                variable => call.Has(Alphabetic) ? variable.Name : SequentialKey(variable.Name),
                StringComparer.Ordinal
            );
        }

        var (data, chosen) = (workspace.Data, moved.ToList());
        var position = call.Has(Last) ? data.Variables.Count - chosen.Count : 0;
        if (call.OneOf(First, Last, Before, After) is Option<Varlist> place)
        {
            var (anchor, leaving) = (workspace.Variable(call.Get(place)), chosen.ToHashSet());
            if (leaving.Contains(anchor))
                throw Errors.Invalid($"the variable in {place.Name}() may not be among those moved");
            var at = data.IndexOf(anchor);
            position =
                at - (chosen is [var only] ? (data.IndexOf(only) < at ? 1 : 0) : data.Variables.Take(at).Count(leaving.Contains));
        }
        data.Move(chosen, position + (call.Has(After) ? 1 : 0));
    }
}

internal sealed class MoveCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MOVe", "Move a variable to the place of another")
        {
            Needs = Parts.Varlist,
            Usage = "varname varname",
            Examples = ["sysuse keane, clear", "move educ year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.Variables(call.Varlist) is not [var moved, var place])
            throw Errors.InvalidSyntax(Syntax);
        workspace.Data.Move([moved], workspace.Data.IndexOf(place));
    }
}
