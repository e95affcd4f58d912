namespace PanelScript.Commands.Data;

/// <summary>iis and tis, the old way to name a panel's variables one at a time. They check nothing and do not sort.</summary>
internal sealed class IisCommand(bool setsUnit) : ICommand
{
    private static readonly Option<bool> Clear = Option.Flag("clear", "forget the variable");

    public CommandSyntax Syntax { get; } =
        new(setsUnit ? "iis" : "tis", $"Name the {(setsUnit ? "panel" : "time")} variable; an older form of xtset")
        {
            Takes = Parts.Varlist,
            Usage = "[varname]",
            Options = [Clear],
            Examples = ["sysuse keane, clear", setsUnit ? "iis id" : "tis year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, changed) = (workspace.Data, workspace.Data.Changed);
        var settings = data.Panel ?? new(null, null);
        var current = setsUnit ? settings.Unit : settings.Time;
        if (call.Varlist.IsEmpty && !call.Get(Clear))
        {
            workspace.Output.Line($"{Syntax.Name[0]}() {(current is null ? "has not been defined" : $"is {current}")}");
            return;
        }
        var variable = call.Get(Clear) ? null : workspace.Variable(call.Varlist);
        if (variable is { IsString: true })
            throw Errors.TypeMismatch($"{variable.Name} is a string variable");
        data.Panel = setsUnit
            ? settings with
            {
                Unit = variable?.Name,
            }
            : settings with
            {
                Time = variable?.Name,
                Delta = variable?.Name == current ? settings.Delta : 1,
            };
        data.Changed = changed;
    }
}
