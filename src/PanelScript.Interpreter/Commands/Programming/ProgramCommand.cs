namespace PanelScript.Interpreter;

internal sealed class ProgramCommand(string spelling) : ICommand
{
    private static readonly Option<bool> RClass = Option.Flag("Rclass", "it stores results in r()");
    private static readonly Option<bool> SortPreserve = Option.Flag("SORTpreserve", "restore the order of the rows afterwards");
    private static readonly Option<string?> Byable = Option.Raw("BYable", "recall|onecall", "allow the by prefix");

    public CommandSyntax Syntax { get; } =
        new(spelling, "Define a program, up to end")
        {
            Needs = Parts.Anything | Parts.Block,
            Usage = "name",
            Options =
            [
                RClass,
                Option.Flag("Eclass", "it stores results in e()"),
                Option.Flag("Sclass", "it stores results in s()"),
                Option.Flag("Nclass", "it stores no results"),
                SortPreserve,
                Byable,
                Option.Raw("PROPerties", "names", "accepted"),
            ],
            Examples = [$"{spelling.ToLowerInvariant()} twice, rclass\n    return scalar result = 2 * `1'\nend", "twice 21"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = Lexical.IsName(call.Main) ? call.Main : throw Errors.InvalidName(call.Main);
        if (workspace.Programs.ContainsKey(name))
            throw new ScriptError(110, $"program {name} already defined", $"put capture program drop {name} before it");
        workspace.Programs[name] = new(name, call.Block!)
        {
            ReturnsR = call.Has(RClass),
            PreservesSort = call.Has(SortPreserve),
            By = call.Get(Byable) switch
            {
                null => ByMode.Refused,
                ['o', ..] => ByMode.Grouped,
                _ => ByMode.Repeated,
            },
        };
    }
}
