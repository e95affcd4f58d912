namespace PanelScript.Commands.Data;

internal static class ValueLabelNames
{
    /// <summary>The labels that a list names: all of them for an empty list or _all.</summary>
    public static List<string> In(string list, Dataset data) =>
        list is "" or "_all"
            ? [.. data.ValueLabels.Keys]
            :
            [
                .. Lexical
                    .Words(list)
                    .SelectMany(pattern =>
                        data.ValueLabels.Keys.Where(name => VarlistBinding.Fits(pattern, name)).ToList() is [_, ..] found
                            ? found
                            : throw Errors.NotFound($"value label {pattern}", "label dir lists them")
                    ),
            ];
}

internal sealed class LabelCopyCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the second label if it exists");

    public CommandSyntax Syntax { get; } =
        new("LAbel copy", "Copy a value label")
        {
            Needs = Parts.Anything,
            Usage = "lblname newname",
            Options = [Replace],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        if (Lexical.Words(call.Main) is not [var from, var to] || !Names.IsWellFormed(to))
            throw Errors.InvalidSyntax(Syntax);
        if (data.ValueLabels.ContainsKey(to) && !call.Get(Replace))
            throw new ScriptError(110, $"label {to} already defined");
        data.SetValueLabel(to, data.ValueLabels[ValueLabelNames.In(from, data)[0]]);
    }
}

internal sealed class LabelDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("LAbel drop", "Drop value labels") { Needs = Parts.Anything, Usage = "lblnames | _all" };

    public void Run(Invocation call, Workspace workspace) =>
        ValueLabelNames.In(call.Main, workspace.Data).ForEach(name => workspace.Data.SetValueLabel(name, null));
}

internal sealed class LabelDirCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("LAbel DIr", "List the names of the value labels") { Examples = ["label dir"] };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var name in workspace.Data.ValueLabels.Keys)
            workspace.Output.Line(name);
        workspace.R = new() { Macros = { ["names"] = string.Join(' ', workspace.Data.ValueLabels.Keys) } };
    }
}

internal sealed class LabelListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("LAbel List", "Show value labels")
        {
            Takes = Parts.Anything,
            Usage = "[lblnames]",
            Examples = ["label list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var results = new StoredResults();
        foreach (var name in ValueLabelNames.In(call.Main, workspace.Data))
        {
            var entries = workspace.Data.ValueLabels[name].Entries.ToList();
            workspace.Output.Line($"{name}:");
            entries.ForEach(entry => workspace.Output.Line($"{Numbers.ForMacro(entry.Key),12} {entry.Value}"));
            var values = entries.Select(entry => entry.Key).Where(value => !Missing.Is(value)).DefaultIfEmpty(Missing.Value);
            (results["k"], results["min"], results["max"]) = (entries.Count, values.Min(), values.Max());
            results["hasemiss"] = entries.Exists(entry => Missing.Is(entry.Key)) ? 1 : 0;
        }
        workspace.R = results;
    }
}

internal sealed class LabelSaveCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("LAbel SAve", "Write value labels as a do-file")
        {
            Takes = Parts.Anything,
            Needs = Parts.Using,
            Usage = "[lblnames]",
            Options = [DataFiles.Replace],
            Examples = ["sysuse keane, clear", "label save using labels, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var lines =
            from name in ValueLabelNames.In(call.Main, workspace.Data)
            from entry in workspace.Data.ValueLabels[name].Entries
            select $"label define {name} {Numbers.ForMacro(entry.Key)} `\"{Escaped(name, entry.Value)}\"', modify\n";
        var bytes = System.Text.Encoding.UTF8.GetBytes(string.Concat(lines));
        DataFiles.Write(workspace, call.Using!, ".do", call.Get(DataFiles.Replace), stream =>
        {
            stream.Write(bytes);
            return [];
        });
    }

    /// <summary>The file will be run, so a text must neither expand as a macro nor end its quotes or its line.</summary>
    private static string Escaped(string name, string text) =>
        !Names.IsWellFormed(name)
        || text.Any(char.IsControl)
        || text.Contains("\"'")
        || text.Contains("`\"")
        || text.Contains("\\$")
        || text.Contains("\\`")
            ? throw Errors.Invalid($"value label {name} has a text that cannot be quoted in a do-file: {text}")
            : text.Replace("$", "\\$").Replace("`", "\\`");
}

internal sealed class NumLabelCommand : ICommand
{
    private static readonly Option<bool> Add = Option.Flag("Add", "put each value before its text");
    private static readonly Option<bool> Remove = Option.Flag("Remove", "take it away again");
    private static readonly Option<string?> Mask = Option.Text("Mask", "the prefix, with # for the value; \"#. \" by default");

    public CommandSyntax Syntax { get; } =
        new("numlabel", "Show the values in value labels")
        {
            Takes = Parts.Anything,
            Usage = "[lblnames]",
            Options = [Add, Remove, Mask],
            Examples = ["sysuse keane, clear", "numlabel, add"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.OneOf(Add, Remove) is null)
            throw Errors.Invalid("option add or remove required");
        foreach (var name in ValueLabelNames.In(call.Main, workspace.Data))
        {
            workspace.Data.SetValueLabel(
                name,
                new(
                    from entry in workspace.Data.ValueLabels[name].Entries
                    let prefix = (call.Get(Mask) ?? "#. ").Replace("#", Numbers.ForMacro(entry.Key))
                    let bare = entry.Value.StartsWith(prefix, StringComparison.Ordinal)
                        ? entry.Value[prefix.Length..]
                        : entry.Value
                    select KeyValuePair.Create(entry.Key, call.Has(Add) ? prefix + bare : bare)
                )
            );
        }
    }
}
