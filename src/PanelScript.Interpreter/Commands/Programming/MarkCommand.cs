namespace PanelScript.Interpreter;

internal sealed class MarkCommand : ICommand
{
    public static CommandSyntax Declaration { get; } =
        new("mark", "Create a variable that is 1 in the rows to use")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Weights = WeightKinds.All,
            Usage = "newvar",
            Examples = ["sysuse wagepan, clear", "mark touse if union"],
        };

    public CommandSyntax Syntax => Declaration;

    public void Run(Invocation call, Workspace workspace) => workspace.Data.Add(Marks(call.Main, call, workspace));

    public static Variable Marks(string name, Invocation call, Workspace workspace) =>
        Variable.Stored(
            name,
            StorageType.Byte,
            Array.ConvertAll(Selection.Of(call, workspace).Marks(workspace.Data.RowCount), chosen => chosen ? 1.0 : 0)
        );
}
