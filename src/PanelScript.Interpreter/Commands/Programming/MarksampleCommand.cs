namespace PanelScript.Interpreter;

internal sealed class MarksampleCommand : ICommand
{
    private static readonly Option<bool> NoVarlist = Option.Flag("noVARlist", "keep rows with missing values");
    private static readonly Option<bool> ZeroWeight = Option.Flag("ZEROweight", "keep rows whose weight is zero");
    private static readonly Option<bool> NoBy = Option.Flag("noby", "ignore the by-group");

    public CommandSyntax Syntax { get; } =
        new("marksample", "After syntax, mark the rows to use in a temporary variable")
        {
            Needs = Parts.Anything,
            Usage = "macro_name",
            Options = [NoVarlist, MarkoutCommand.StringsOk, ZeroWeight, NoBy],
            Examples = ["sysuse wagepan, clear", "local 0 lwage if union", "syntax varlist [if]", "marksample touse"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var frame = workspace.Frame;
        var weight = Local("weight") == "" ? "" : $"[{Local("weight")} = {Local("exp").TrimStart('=')}]";
        var line = call.Has(NoBy) || frame.Caller?.Group is null ? call.Line : frame.Caller;
        var restriction = Invocation.Parse(
            MarkCommand.Declaration,
            line,
            $"marks {Clause("if")} {Clause("in")} {(call.Has(ZeroWeight) ? "" : weight)}"
        );

        var marks = MarkCommand.Marks(workspace.TemporaryName(), restriction, workspace);
        if (!call.Has(NoVarlist))
            MarkoutCommand.MarkOut(marks, Local("varlist"), call.Has(MarkoutCommand.StringsOk), workspace);
        frame.Locals[call.Main] = workspace.Data.Add(marks).Name;

        string Local(string name) => frame.Locals.GetValueOrDefault(name, "");

        string Clause(string keyword) =>
            Local(keyword) is var text && (text == "" || Lexical.SplitName(text).Name == keyword) ? text : $"{keyword} {text}";
    }
}
