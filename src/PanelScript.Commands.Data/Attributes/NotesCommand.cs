using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed class NotesCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("NOTEs", "Attach notes to the data or a variable, or list, search, replace or drop them")
        {
            Takes = Parts.Text,
            Usage =
                "[name]: text | [list] [names] [in #[/#]] | search text | "
                + "replace name in #: text | drop names [in #[/#]] | renumber name",
            Examples =
            [
                "sysuse keane, clear",
                "notes: checked against the codebook TS",
                "notes educ: top-coded at 18",
                "notes",
                "notes drop educ",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (head, text) = call.Main.Split(':', 2, StringSplitOptions.TrimEntries) is [var left, var right]
            ? (left, Stamped(right))
            : (call.Main, null);
        var (action, rest) = Lexical.SplitName(head);
        if (action is not ("list" or "search" or "replace" or "drop" or "renumber") || (text is not null && rest == ""))
            (action, rest) = ("", head);
        var (names, range) =
            $" {rest}".Split(" in ", 2, StringSplitOptions.TrimEntries) is [var named, var numbers] && action != "search"
                ? (named, RowRange.Parse(numbers))
                : (rest, null);

        switch (action)
        {
            case "" when text is not null:
                var owner = CharacteristicOwner.Named(names, workspace);
                owner.Characteristics = owner.Characteristics.WithNote(text);
                break;
            case "replace" when text is not null && range is not null:
                Rewrite([CharacteristicOwner.Named(names, workspace)], range, text, workspace.Output, "replaced");
                break;
            case "drop" when names != "":
                Rewrite(CharacteristicOwner.In(names, workspace), range, "", workspace.Output, "dropped");
                break;
            case "renumber":
                Renumber(CharacteristicOwner.Named(names, workspace));
                break;
            case "" or "list" or "search":
                foreach (var listed in CharacteristicOwner.In(action == "search" ? "" : names, workspace))
                {
                    List(
                        listed,
                        Chosen(listed, range).FindAll(note => action != "search" || note.Text.Contains(Lexical.Unquote(names))),
                        workspace.Output
                    );
                }
                break;
            default:
                throw Errors.InvalidSyntax(Syntax);
        }
    }

    private static string Stamped(string text) =>
        Regex.Replace(text, @"(?<=^|\s)TS(?=\s|$)", _ => DtaWriter.Timestamp(DateTime.Now).Trim());

    private static List<(int Number, string Text)> Chosen(CharacteristicOwner owner, RowRange? range)
    {
        var notes = owner.Characteristics.Notes.ToList();
        return notes.FindAll(note => range is null || (note.Number >= End(range.First) && note.Number <= End(range.Last)));

        long End(long number) => number < 0 ? notes[^1].Number + number + 1 : number;
    }

    private static void List(CharacteristicOwner owner, List<(int Number, string Text)> notes, OutputSink output)
    {
        if (notes.Count > 0)
            output.Line($"\n{owner.Name}:");
        notes.ForEach(note => output.Line($"{note.Number,3}.  {note.Text}"));
    }

    private static void Rewrite(List<CharacteristicOwner> owners, RowRange? range, string text, OutputSink output, string verb)
    {
        var notes = owners.SelectMany(owner => Chosen(owner, range).Select(note => (Owner: owner, note.Number))).ToList();
        if (notes.Count == 0 && text != "")
            throw Errors.NotFound($"note {range?.First} of {owners[0].Name}");
        foreach (var (owner, number) in notes)
            owner.Characteristics = owner.Characteristics.WithNote(number, text);
        output.Line($"  ({Numbers.Counted(notes.Count, "note")} {verb})");
    }

    private static void Renumber(CharacteristicOwner owner)
    {
        var notes = Chosen(owner, null);
        var cleared = notes.Aggregate(owner.Characteristics, (rest, note) => rest.WithNote(note.Number, ""));
        owner.Characteristics = notes.Aggregate(cleared, (rest, note) => rest.WithNote(note.Text));
    }
}
