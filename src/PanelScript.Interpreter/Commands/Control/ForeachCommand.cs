namespace PanelScript.Interpreter;

internal sealed class ForeachCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("foreach", "Loop over words, variables or numbers")
        {
            Needs = Parts.Text | Parts.Block,
            Usage = "name in words | name of local|global|varlist|newlist|numlist list { ... }",
            Examples = ["foreach n of numlist 1 5/7 {\n    display `n'\n}"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (macro, kind, list) = Read(call);
        var values = kind switch
        {
            "in" => Lexical.Words(list),
            "local" => Lexical.Words(workspace.Frame.Locals.GetValueOrDefault(list, "")),
            "global" => Lexical.Words(workspace.Globals.GetValueOrDefault(list, "")),
            "varlist" => list == ""
                ? throw Errors.Required("varlist")
                : workspace.Terms(VarlistParser.Parse(list)).ConvertAll(term => term.Name),
            "newlist" => NewVariable.ParseList(list, workspace.Data).ConvertAll(variable => variable.Name),
            _ => NumlistParser.Parse(list, Missing.FromCode).ConvertAll(Numbers.ForMacro),
        };
        Loop.Run(call, macro, values, workspace);
    }

    /// <summary>The macro's name, the kind of list in full, and the list.</summary>
    public static (string Macro, string Kind, string List) Read(Invocation call)
    {
        var (macro, rest) = Lexical.SplitName(call.Main);
        var (link, list) = Lexical.SplitName(rest);
        if (macro != "" && link == "in")
            return (macro, link, list);
        var (typed, tail) = Lexical.SplitName(list);
        var kind = Array.Find(["LOCal", "GLobal", "VARlist", "NEWlist", "NUMlist"], spelling =>
            new Keyword(spelling).Matches(typed)
        );
        return macro != "" && link == "of" && kind is not null
            ? (macro, kind.ToLowerInvariant(), tail)
            : throw Errors.InvalidSyntax(call.Syntax);
    }
}
