namespace PanelScript.Commands.Models;

internal sealed class ConstraintCommand : ICommand
{
    private static readonly Keyword[] Actions = [new("DEFine"), new("DIr"), new("List"), new("drop"), new("get"), new("free")];

    public CommandSyntax Syntax { get; } =
        new("CONStraint", "Define, list and drop linear constraints")
        {
            Takes = Parts.Text,
            Usage = "{[define] # exp = exp | [define] # coeflist | list [numlist] | drop {numlist|_all} | get # | free}",
            Examples =
            [
                "sysuse wagepan, clear",
                "constraint 1 black = hisp",
                "probit union educ black hisp, constraints(1)",
                "constraint list",
                "constraint drop _all",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (defined, (action, numbers, text)) = (workspace.State<Constraints>().Defined, Read(call));
        switch (action)
        {
            case "define":
                defined[numbers![0]] = text;
                break;
            case "drop":
                (numbers ?? [.. defined.Keys]).ForEach(number => defined.Remove(number));
                break;
            case "get":
                workspace.R = new() { ["defined"] = defined.ContainsKey(numbers![0]) ? 1 : 0 };
                workspace.R.Macros["contents"] = defined.GetValueOrDefault(numbers[0], "");
                break;
            case "free":
                workspace.R = new() { ["free"] = Enumerable.Range(1, Constraints.Most).LastOrDefault(number => !defined.ContainsKey(number)) };
                break;
            default:
                foreach (var (number, contents) in defined.Where(constraint => numbers?.Contains(constraint.Key) != false))
                    workspace.Output.Line($"{number,6}:  {contents}");
                break;
        }
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call);
        return [];
    }

    /// <summary>The numbers are null for all.</summary>
    private (string Action, List<int>? Numbers, string Text) Read(Invocation call)
    {
        var (word, rest) = First(call.Main.Trim());
        var action = word is [>= '0' and <= '9', ..] ? "define" : Array.Find(Actions, known => known.Matches(word))?.Name;
        if (action == "define" && !char.IsDigit(word[0]))
            (word, rest) = First(rest);
        return (action, rest) switch
        {
            (null, _) or ("define" or "drop" or "get", "") => throw Errors.InvalidSyntax(Syntax),
            ("define", _) => (action, Constraints.Numbered(word), rest),
            (not "get", "" or "_all") => (action, null, ""),
            _ => (action, Constraints.Numbered(rest), ""),
        };

        static (string, string) First(string text) =>
            text.IndexOfAny([' ', '\t', '[']) is >= 0 and var end ? (text[..end], text[end..].Trim()) : (text, "");
    }
}
