namespace PanelScript.Interpreter;

/// <summary>The names that may be used after some text: those in the workspace, then those that the text defines.</summary>
internal sealed class KnownNames(string text, Workspace workspace)
{
    private const int LongestValue = 200;

    public IEnumerable<Suggestion> Variables =>
        workspace
            .Data.Variables.Select(variable => new Suggestion(variable.Name, $"{variable.Type}  {variable.Label}".Trim()))
            .Concat(DefinedNames.In(text, NameKind.Variable));

    public IEnumerable<Suggestion> Locals => Macros(workspace.Frame.Locals, NameKind.Local);

    public IEnumerable<Suggestion> Globals => Macros(workspace.Globals, NameKind.Global);

    public IEnumerable<Suggestion> Scalars => workspace.Scalars.Keys.Select(name => new Suggestion(name, "scalar"));

    public IEnumerable<Suggestion> Programs =>
        workspace
            .Programs.Keys.Select(name => new Suggestion(name, "Your program"))
            .Concat(DefinedNames.In(text, NameKind.Program));

    public IEnumerable<Suggestion> Estimates =>
        workspace
            .StoredEstimates.Select(stored => new Suggestion(stored.Key, stored.Value.Macros.GetValueOrDefault("cmdline", "")))
            .Concat(DefinedNames.In(text, NameKind.Estimates));

    public IEnumerable<Suggestion> Coefficients => (workspace.E.B?.ColumnNames ?? []).Select(name => new Suggestion($"{name}"));

    /// <summary>The names within e() or r(): those that the text's last such command stores, or else those held now.</summary>
    public IEnumerable<Suggestion> Results(char resultClass)
    {
        var results = resultClass == 'e' ? workspace.E : workspace.R;
        var promised = text.Split('\n')
            .SkipLast(1)
            .Reverse()
            .Select(line => TypedLine.Of(line, workspace.Commands).Command)
            .Select(command => StoredResultGuide.Of(command, workspace.Commands).FindAll(one => one.Name[0] == resultClass))
            .FirstOrDefault(stored => stored.Count > 0);
        Suggestion[] sample = results is EstimationResults { B: not null } ? [new("sample", "1 in the rows used")] : [];
        return promised?.Select(one => new Suggestion(one.Name[2..^1], one.Meaning))
            ??
            [
                .. results.Scalars.Select(scalar => new Suggestion(scalar.Key, Numbers.ForMacro(scalar.Value))),
                .. results.Macros.Select(macro => new Suggestion(macro.Key, TextTable.Cut(macro.Value, LongestValue))),
                .. results.Matrices.Select(one => new Suggestion(one.Key, $"{one.Value.RowCount} x {one.Value.ColumnCount}")),
                .. sample,
            ];
    }

    private IEnumerable<Suggestion> Macros(MacroTable held, NameKind kind) =>
        held.Where(macro => macro.Value != "")
            .Select(macro => new Suggestion(macro.Key, TextTable.Cut(macro.Value, LongestValue)))
            .Concat(DefinedNames.In(text, kind));
}
