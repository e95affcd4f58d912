namespace PanelScript.Interpreter;

/// <summary>
/// The loop of Stata 7 and before. X stands for each item of the first list, then Y, Z, A and so on for the others.
/// </summary>
internal sealed class ForCommand : ICommand
{
    private const string StandIns = "XYZABCDEF";

    private static readonly Option[] Options = [Option.Flag("NOHeader", "accepted; the commands are not echoed")];

    public CommandSyntax Syntax { get; } =
        new("for", "Repeat commands for each item of a list, in the old syntax")
        {
            Needs = Parts.Text,
            Usage = "[X in] {varlist | newlist | numlist | anylist} list [\\ ...] : command [\\ command ...]",
            Examples = ["for num 1/3 \\ any a b c: display \"X Y\""],
        };

    /// <summary>For --check: the commands, with a value that is not known in the place of each stand-in.</summary>
    public static IEnumerable<string> CommandsToCheck(Invocation call)
    {
        var (lists, commands) = Read(call);
        return commands.Select(command =>
            lists.Aggregate(command, (text, list) => text.Replace(list.StandIn, $"{KnownMacros.Unknown}"))
        );
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (lists, commands) = Read(call);
        var items = lists.ToDictionary(
            list => list.StandIn,
            list =>
                list.Kind switch
                {
                    "varlist" => workspace.Variables(list.Items).ConvertAll(variable => variable.Name),
                    "newlist" => NewVariable.ParseList(list.Items, workspace.Data).ConvertAll(variable => variable.Name),
                    "numlist" => [.. NumlistParser.Parse(list.Items, Missing.FromCode).Select(Numbers.ForMacro)],
                    _ => Lexical.Words(list.Items),
                }
        );
        if (items.Values.Select(list => list.Count).Distinct().ToList() is not [var count])
            throw Errors.Invalid("the lists have unequal numbers of items");

        // All are replaced at once, so that a Y within an item of X stays.
        var standIns = new System.Text.RegularExpressions.Regex(
            string.Join('|', items.Keys.OrderByDescending(name => name.Length))
        );
        foreach (var pass in Enumerable.Range(0, count))
        {
            foreach (var command in commands)
                workspace.Runner.Run(call.Line with { Text = standIns.Replace(command, found => items[found.Value][pass]) });
        }
    }

    private static (List<(string StandIn, string Kind, string Items)> Lists, List<string> Commands) Read(Invocation call)
    {
        var colon = Lexical.IndexOutside(call.Main, ':');
        var head = Lexical.SplitOutside(colon < 0 ? throw Errors.InvalidSyntax(call.Syntax) : call.Main[..colon], ',');
        _ = new OptionValues(Options, string.Join(' ', head.Skip(1)));
        var lists = new List<(string StandIn, string Kind, string Items)>();
        foreach (var (usual, text) in StandIns.Zip(Lexical.SplitOutside(head[0], '\\')))
        {
            var (first, rest) = Lexical.SplitName(text);
            var (standIn, (word, items)) = Lexical.SplitName(rest) is ("in", var tail)
                ? (first, Lexical.SplitName(tail))
                : ($"{usual}", (first, rest));
            var kind = Array.Find(["varlist", "newlist", "numlist", "anylist"], name => Keyword.Abbreviates(word, name, 3));
            if (kind is null || standIn == "" || lists.Exists(list => list.StandIn == standIn))
                throw Errors.InvalidSyntax(call.Syntax);
            lists.Add((standIn, kind, items));
        }
        return (lists, Lexical.SplitOutside(call.Main[(colon + 1)..], '\\'));
    }
}
