namespace PanelScript.Commands.Data;

internal sealed class CountCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("COUnt", "Count observations")
        {
            Takes = Parts.IfIn,
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "count if union & married"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var count = Selection.Of(call, workspace).Count;
        workspace.R = new() { ["N"] = count };
        workspace.Output.Line($"  {Numbers.Count(count)}");
    }
}
