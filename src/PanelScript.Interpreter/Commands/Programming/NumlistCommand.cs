namespace PanelScript.Interpreter;

internal sealed class NumlistCommand : ICommand
{
    private static readonly Option<int> Min = Option.Integer("min", 1, "the fewest elements allowed");
    private static readonly Option<int> Max = Option.Integer("max", int.MaxValue, "the most elements allowed");
    private static readonly Option<string?> Range = Option.Raw("Range", ">#", "bounds on the elements, such as >=0 <10");

    private static readonly Option<bool>[] Flags =
    [
        Option.Flag("sort", "sort the elements"),
        Option.Flag("INTeger", "require whole numbers"),
        Option.Flag("MISSingokay", "allow missing values"),
        Option.Flag("ASCending", "require ascending order"),
        Option.Flag("DESCending", "require descending order"),
    ];

    public CommandSyntax Syntax { get; } =
        new("numlist", "Expand a list of numbers into r(numlist)")
        {
            Needs = Parts.Anything,
            Usage = "\"numlist\"",
            Options = [.. Flags, Min, Max, Range],
            Examples = ["numlist \"1/3 10(5)20\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        List<string> details =
        [
            $"min={call.Get(Min)}",
            $"max={call.Get(Max)}",
            .. Lexical.Words(call.Get(Range) ?? ""),
            .. Flags.Where(call.Has).Select(flag => flag.Name),
        ];
        workspace.R = new()
        {
            Macros = { ["numlist"] = SyntaxValues.Numlist(new("numlist", details, Optional: false), Lexical.Unquote(call.Main)) },
        };
    }
}
