namespace PanelScript.Commands.Data;

internal sealed class RenvarsCommand : ICommand
{
    private static readonly (Option<string?> Option, Func<string, string, string> Rename)[] Rules =
    [
        (
            Option.Text("Upper", "make the names upper case") with
            {
                ArgumentIsOptional = true,
            },
            (name, _) => name.ToUpperInvariant()
        ),
        (
            Option.Text("Lower", "make the names lower case") with
            {
                ArgumentIsOptional = true,
            },
            (name, _) => name.ToLowerInvariant()
        ),
        (Option.Text("PREFix", "put this before each name"), (name, text) => text + name),
        (Option.Text("POSTFix", "put this after each name") with { Aliases = ["SUFFix"] }, (name, text) => name + text),
        (
            Option.Raw("SUBst", "old [new]", "replace this text in each name"),
            (name, text) =>
                Lexical.Words(text) is [not "" and var old, .. var rest] ? name.Replace(old, rest.FirstOrDefault()) : name
        ),
    ];

    public CommandSyntax Syntax { get; } =
        new("renvars", "Rename several variables")
        {
            Takes = Parts.Anything,
            Usage = "[varlist] [\\ newvarlist]",
            Options = [.. Rules.Select(rule => rule.Option)],
            Examples = ["sysuse keane, clear", "renvars educ exper, prefix(own_)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.OneOf([.. Syntax.Options]) is null == call.Main.AsSpan().ContainsAny('\\', '/')
            ? []
            : throw Errors.InvalidSyntax(Syntax);

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var lists = call.Main.Split(['\\', '/'], 2);
        var variables = workspace.VariablesOrAll(VarlistParser.Parse(lists[0].Trim()));
        var (option, rename) = Array.Find(Rules, rule => call.Has(rule.Option));
        var names =
            lists.Length == 2
                ? NewVariable.ParseList(lists[1].Trim(), new()).ConvertAll(variable => variable.Name)
                : variables.ConvertAll(variable => rename(variable.Name, call.Get(option) ?? ""));
        if (names.Count != variables.Count)
            throw Errors.Invalid($"there are {variables.Count} old names and {names.Count} new ones");
        workspace.Data.Rename([.. variables.Zip(names)]);
    }
}
