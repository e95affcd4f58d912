namespace PanelScript.Commands.Data;

internal sealed class SetObsCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("set OBs", "Add observations of missing values")
        {
            Needs = Parts.Anything,
            Usage = "#",
            Examples = ["clear", "set obs 100"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var before = workspace.Data.RowCount;
        if (!Lexical.TryNumber(call.Main, out var rows) || rows != Math.Floor(rows))
            throw Errors.Invalid($"'{call.Main}' found where an integer was expected", "for an expression, write `=exp'");
        if (rows < before || rows > Dataset.MaxRows)
            throw Errors.Invalid(
                $"observation number must be between {before:N0} and {Dataset.MaxRows:N0}",
                "keep in 1/# drops observations"
            );
        workspace.Data.Extend((int)rows);
        workspace.Output.Line($"number of observations (_N) was {before:N0}, now {rows:N0}");
    }
}
