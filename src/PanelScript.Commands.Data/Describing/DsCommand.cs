using System.IO.Enumeration;

namespace PanelScript.Commands.Data;

internal sealed class DsCommand : ICommand
{
    private static readonly Option<bool> Others = Option.Flag("not", "choose the variables that are not in the varlist");
    private static readonly Option<bool> Alphabetical = Option.Flag("Alpha", "sort by name");
    private static readonly Option<string?> With = Option.Raw(
        "has",
        "property [patterns]",
        "choose variables by type, format, varlabel, vallabel or char"
    );
    private static readonly Option<string?> Without = Option.Raw(
        "not",
        "property [patterns]",
        "choose those that has() would not"
    );
    private static readonly Option<bool> Insensitive = Option.Flag("INSEnsitive", "let patterns ignore case");

    public CommandSyntax Syntax { get; } =
        new("ds", "List variables' names, and store them in r(varlist)")
        {
            Takes = Parts.Varlist,
            Options = [Others, Alphabetical, With, Without, Insensitive],
            Examples = ["sysuse wagepan, clear", "ds nr year, not"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var chosen = workspace.VariablesOrAll(call.Varlist);
        if (call.Has(Others))
            chosen = [.. workspace.Data.Variables.Except(chosen)];
        if (call.OneOf(With, Without) is Option<string?> filter)
        {
            if (Lexical.Words(call.Get(filter)!) is not [var property, .. var patterns])
                throw Errors.InvalidSyntax(Syntax);
            if (Keyword.Abbreviates(property, "type", 1))
                patterns = [.. patterns.SelectMany(Types)];
            var texts = Property(property);
            chosen.RemoveAll(variable => texts(variable).Any(Fits) != (filter == With));

            bool Fits(string text) =>
                text != ""
                && (
                    patterns.Count == 0
                    || patterns.Exists(pattern => FileSystemName.MatchesSimpleExpression(pattern, text, call.Has(Insensitive)))
                );
        }
        if (call.Has(Alphabetical))
            chosen.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        workspace.R = new() { Macros = { ["varlist"] = string.Join(' ', chosen.Select(variable => variable.Name)) } };
        WriteNames(chosen, workspace);
    }

    /// <summary>A number, or a range such as 1/8, stands for the strings of that width.</summary>
    private static IEnumerable<string> Types(string word) =>
        word is "numeric" or "string" or "str#" || StorageType.Parse(word) is not null
            ? [word]
            : NumlistParser.Parse(word, Missing.FromCode).Select(width => $"str{width}");

    private static Func<Variable, IEnumerable<string>> Property(string name) =>
        name switch
        {
            _ when Keyword.Abbreviates(name, "type", 1) => variable =>
                variable.IsString
                    ? ["string", $"{variable.Type}", $"{variable.Type}" == "strL" ? "" : "str#"]
                    : ["numeric", $"{variable.Type}"],
            _ when Keyword.Abbreviates(name, "format", 1) => variable => [variable.Format],
            _ when Keyword.Abbreviates(name, "varlabel", 4) => variable => [variable.Label],
            _ when Keyword.Abbreviates(name, "vallabel", 4) => variable => [variable.ValueLabel],
            _ when Keyword.Abbreviates(name, "char", 1) => variable =>
                variable.Characteristics.Entries.Select(entry => entry.Key),
            _ => throw Errors.Invalid(
                $"{name} is not a property",
                "has() and not() take type, format, varlabel, vallabel or char"
            ),
        };

    public static void WriteNames(List<Variable> variables, Workspace workspace) =>
        TextTable
            .Wrap(string.Join(' ', variables.Select(variable => variable.Name)), workspace.Settings.LineSize - 1)
            .ForEach(workspace.Output.Line);
}
