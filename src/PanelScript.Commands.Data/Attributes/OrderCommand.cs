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

        var order = workspace.Data.Variables.Except(moved).ToList();
        var position = call.Has(Last) ? order.Count : 0;
        if (call.OneOf(First, Last, Before, After) is Option<Varlist> place)
        {
            position = order.IndexOf(workspace.Variable(call.Get(place)));
            if (position < 0)
                throw Errors.Invalid($"the variable in {place.Name}() may not be among those moved");
        }
        order.InsertRange(position + (call.Has(After) ? 1 : 0), moved);
        workspace.Data.Reorder(order);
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
        var order = workspace.Data.Variables.Except([moved]).ToList();
        order.Insert(workspace.Data.IndexOf(place), moved);
        workspace.Data.Reorder(order);
    }
}
