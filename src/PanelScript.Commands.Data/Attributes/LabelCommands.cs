namespace PanelScript.Commands.Data;

internal sealed class LabelDataCommand : ICommand
{
    private const int MaxLength = 80;

    public CommandSyntax Syntax { get; } =
        new("LAbel DAta", "Label the data set")
        {
            Takes = Parts.Text,
            Usage = "[\"label\"]",
            Examples = ["sysuse keane, clear", "label data \"Young men, 1981-87\""],
        };

    /// <summary>A data or variable label as typed, cut to the length that a .dta file holds.</summary>
    public static string Read(string typed, OutputSink output)
    {
        var label = Lexical.Unquote(typed);
        var kept = string.Concat(label.EnumerateRunes().Take(MaxLength));
        if (kept.Length < label.Length)
            output.Line($"note: label truncated to {MaxLength} characters");
        return kept;
    }

    public void Run(Invocation call, Workspace workspace) => workspace.Data.Label = Read(call.Main, workspace.Output);
}

internal sealed class LabelVariableCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("LAbel VARiable", "Label a variable")
        {
            Needs = Parts.Text,
            Usage = "varname [\"label\"]",
            Examples = ["sysuse keane, clear", "label variable educ \"Years of schooling\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var end = call.Main.AsSpan().IndexOfAny(" \t\"`") is >= 0 and var found ? found : call.Main.Length;
        workspace.Variable(call.Main[..end]).Label = LabelDataCommand.Read(call.Main[end..], workspace.Output);
    }
}

internal sealed class LabelValuesCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("LAbel VALues", "Attach a value label to variables, or detach it")
        {
            Needs = Parts.Anything,
            Usage = "varlist [lblname | .]",
            Options = [LabelDefineCommand.NoFix],
            Examples = ["sysuse keane, clear", "label define yesno 0 \"no\" 1 \"yes\"", "label values employ black yesno"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var words = Lexical.Words(call.Main);
        var name = words.Count == 1 || words[^1] == "." ? "" : words[^1];
        if (name != "" && !Names.IsWellFormed(name))
            throw Errors.InvalidName(name);
        var variables = workspace.Variables(string.Join(' ', words.Count == 1 ? words : words[..^1]));
        if (name != "" && variables.Find(variable => variable.IsString) is { } text)
        {
            throw new ScriptError(
                181,
                "may not label strings",
                $"{text.Name} is a string variable; encode makes a labelled numeric one"
            );
        }
        variables.ForEach(variable => variable.ValueLabel = name);
    }
}
