namespace PanelScript.Interpreter;

internal sealed class DsCommand : ICommand
{
    private static readonly Option<bool> Others = Option.Flag("not", "choose the variables that are not in the varlist");
    private static readonly Option<bool> Alphabetical = Option.Flag("Alpha", "sort by name");
    private static readonly Option<string?> With =
        Option.Raw("has", "type types", "choose variables of these types, or numeric or string");
    private static readonly Option<string?> Without = Option.Raw("not", "type types", "choose variables of other types");

    public CommandSyntax Syntax { get; } = new("ds", "List variables' names, and store them in r(varlist)")
    {
        Takes = Parts.Varlist,
        Options = [Others, Alphabetical, With, Without],
        Examples = ["sysuse wagepan, clear", "ds nr year, not"],
    };

    public void Run(Invocation call, Workspace workspace)
    {
        var chosen = workspace.VariablesOrAll(call.Varlist);
        if (call.Has(Others)) chosen = [.. workspace.Data.Variables.Except(chosen)];
        if (call.OneOf(With, Without) is Option<string?> filter)
        {
            if (Lexical.Words(call.Get(filter)!) is not ["type", .. var types])
                throw Errors.Invalid("has() and not() support only type");
            chosen.RemoveAll(variable => (types.Contains(variable.IsString ? "string" : "numeric")
                || types.Contains($"{variable.Type}")) != (filter == With));
        }
        if (call.Has(Alphabetical)) chosen.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        workspace.R = new() { Macros = { ["varlist"] = string.Join(' ', chosen.Select(variable => variable.Name)) } };
        WriteNames(chosen, workspace);
    }

    public static void WriteNames(List<Variable> variables, Workspace workspace) =>
        TextTable.Wrap(string.Join(' ', variables.Select(variable => variable.Name)), workspace.Settings.LineSize - 1)
            .ForEach(workspace.Output.Line);
}
