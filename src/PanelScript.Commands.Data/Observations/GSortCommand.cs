using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed class GSortCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName(
        "Generate",
        "a variable that numbers the groups in their new order"
    );
    private static readonly Option<bool> MissingFirst = Option.Flag("Mfirst", "in a descending order, put missing values first");

    public CommandSyntax Syntax { get; } =
        new("gsort", "Sort the rows in ascending or descending order")
        {
            Needs = Parts.Anything,
            Usage = "[+|-]varname ...",
            Options = [Generate, MissingFirst],
            Examples = ["sysuse keane, clear", "gsort id -year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        var keys = Keys(call.Main, workspace);
        var name = call.Get(Generate);
        if (name is not null)
            data.RequireNewName(name);

        var groups = Groups.Of(
            keys.ConvertAll(key => key.Descends ? Reversed(key.Variable, call.Get(MissingFirst)) : key.Variable),
            data.RowCount
        );
        var numbers = name is null
            ? null
            : Variable.Compact(name, Array.ConvertAll(groups.Membership(), group => group + 1.0)).Take(groups.Order);
        data.Permute(groups.Order);
        data.DeclareSorted(
            numbers is null ? keys.TakeWhile(key => !key.Descends).Select(key => key.Variable) : [data.Add(numbers)]
        );
    }

    public static List<(Variable Variable, bool Descends)> Keys(string text, Workspace workspace) =>
        [
            .. Lexical
                .Words(Regex.Replace(text, @"([+-])\s*", " $1"))
                .SelectMany(word => workspace.Variables(word.TrimStart('+', '-')).Select(key => (key, word[0] == '-'))),
        ];

    /// <summary>A key that ascends as the variable descends.</summary>
    public static Variable Reversed(Variable key, bool missingFirst)
    {
        var ranks = Groups.Of([key], key.Length).Membership();
        var reversed = new double[key.Length];
        for (var row = 0; row < reversed.Length; row++)
        {
            reversed[row] =
                !key.IsMissing(row) ? -ranks[row]
                : !missingFirst ? ranks[row] + 1
                : key.IsString ? -key.Length
                : -ranks[row];
        }
        return Variable.Stored(key.Name, StorageType.Double, reversed);
    }
}
