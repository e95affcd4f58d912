namespace PanelScript.Commands.Data;

internal sealed class BrowseCommand : ICommand
{
    private static readonly Option<bool> NoLabel = Option.Flag("noLabel", "show numbers in place of value labels");

    private static readonly CommandSyntax WhenShown =
        new("browse", "") { Takes = Parts.Varlist | Parts.IfIn, Options = [NoLabel] };

    // The line is read only when there is someone to show it to, so a stale browse never stops a batch run.
    public CommandSyntax Syntax { get; } =
        new("BRowse", "Scroll through the data at the prompt, or show them as a table in a notebook")
        {
            Takes = Parts.Text,
            Usage = "[varlist] [if] [in]",
            Options = [NoLabel],
            Examples = ["sysuse wagepan, clear", "browse nr year union if year > 1985, nolabel"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.FrontEnd is { IsWatched: true } frontEnd)
        {
            call = Invocation.Parse(WhenShown, call.Line, call.Arguments);
            var view = DataView.Of(call, workspace, labels: !call.Has(NoLabel));
            if (view.Rows.Count == 0 || view.Series.Count == 0)
            {
                workspace.Output.Line("(no observations)");
                return;
            }
            if (frontEnd.Browse(view))
                return;
        }
        workspace.Output.Line("(note: browse shows the data only at the prompt or in a notebook; list prints them)");
    }
}
