namespace PanelScript.Interpreter;

internal sealed class UnabCommand(string name) : ICommand
{
    private static readonly Option<int> Min = Option.Integer("min", 1, "the fewest variables allowed");
    private static readonly Option<int> Max = Option.Integer("max", int.MaxValue, "the most variables allowed");

    public CommandSyntax Syntax { get; } =
        new(name, "Put a varlist's full names in a local macro")
        {
            Needs = Parts.Anything,
            Usage = "macro_name : varlist",
            Options = [Min, Max, Option.Raw("name", "text", "accepted")],
            Examples = ["sysuse wagepan, clear", $"{name} chosen : l* educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.SplitName(call.Main) is not (not "" and var macro, [':', .. var varlist]))
            throw Errors.InvalidSyntax(Syntax);
        List<string> details =
        [
            $"min={call.Get(Min)}",
            $"max={call.Get(Max)}",
            name == "unab" ? "" : "ts",
            name == "fvunab" ? "fv" : "",
        ];
        workspace.Frame.Locals[macro] = SyntaxValues.Read(
            "varlist",
            new("varlist", details, Optional: false),
            varlist,
            workspace
        );
    }
}
