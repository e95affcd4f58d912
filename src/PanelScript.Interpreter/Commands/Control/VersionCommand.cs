namespace PanelScript.Interpreter;

internal sealed class VersionCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("VERSion", "Accept a Stata version; commands behave as in Stata 16 whatever it is")
        {
            Takes = Parts.Anything | Parts.Prefix,
            By = ByMode.Grouped,
            Usage = "[#]",
            Options =
            [
                Option.Flag("MISSing", "accepted"),
                Option.Flag("user", "accepted"),
                Option.Raw("born", "date", "accepted"),
            ],
            Examples = ["version 14"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var earlier = workspace.Settings.Version;
        if (call.Main == "")
            workspace.Output.Line($"version {earlier:F1}");
        else
            workspace.Settings.Version = Lexical.TryNumber(call.Main, out var version)
                ? version
                : throw Errors.InvalidSyntax(Syntax);
        if (call.Inner is null)
            return;
        try
        {
            workspace.Runner.RunInner(call);
        }
        finally
        {
            workspace.Settings.Version = earlier;
        }
    }
}
