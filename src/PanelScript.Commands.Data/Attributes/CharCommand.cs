using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed partial class CharCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("char", "Set or list characteristics")
        {
            Needs = Parts.Text,
            Usage = "[define] name[key] [text] | list [name[[key]]] | rename oldvar newvar",
            Examples = ["sysuse keane, clear", "char status[omit] 3", "char list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (action, rest) = Lexical.SplitName(call.Main);
        if (rest.StartsWith('['))
            (action, rest) = ("define", call.Main);
        var match = Reference().Match(rest);
        var (name, key) = (match.Success ? match.Groups["name"].Value : rest, match.Groups["key"].Value);

        if (Keyword.Abbreviates(action, "list", 1))
        {
            foreach (var owner in CharacteristicOwner.In(name, workspace))
            {
                foreach (var entry in owner.Characteristics.Entries.Where(entry => key == "" || entry.Key == key))
                    workspace.Output.Line($"  {$"{owner.Name}[{entry.Key}]:",-28}  {entry.Value}");
            }
        }
        else if (Keyword.Abbreviates(action, "define", 3) && Names.IsWellFormed(key))
        {
            var owner = CharacteristicOwner.Named(name, workspace);
            owner.Characteristics = owner.Characteristics.With(key, Lexical.Unquote(match.Groups["text"].Value));
        }
        else if (Keyword.Abbreviates(action, "rename", 3) && workspace.Variables(rest) is [var from, var to])
        {
            (from.Characteristics, to.Characteristics) = (Characteristics.None, from.Characteristics);
        }
        else
            throw Errors.InvalidSyntax(Syntax);
    }

    [GeneratedRegex(@"^(?<name>\w+)\s*\[\s*(?<key>\w*)\s*\](?<text>.*)$", RegexOptions.Singleline)]
    private static partial Regex Reference();
}
