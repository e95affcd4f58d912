namespace PanelScript.Interpreter;

internal sealed class DotsCommand : ICommand
{
    private const int InLine = 50;

    private static readonly Option<string?> Title = Option.Text("TItle", "a heading, for pass 0");

    public CommandSyntax Syntax { get; } =
        new("_dots", "Mark one pass of a loop with a dot, or with an x if it failed")
        {
            Takes = Parts.Anything,
            Usage = "pass [failed]",
            Options = [Title, .. Option.Cosmetic("Reps")],
            Examples = ["_dots 0, title(Draws) reps(2)", "_dots 1 0", "_dots 2 1"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var numbers = Lexical.Words(call.Main).ConvertAll(word => workspace.Evaluate(word).Number);
        if (numbers is [] or [0, ..])
            workspace.Output.Line(call.Get(Title) ?? "");
        else
            workspace.Output.Write(
                (numbers is [_, not 0] ? "x" : ".") + (numbers[0] % InLine == 0 ? $" {Numbers.Count(numbers[0])}\n" : "")
            );
    }
}
