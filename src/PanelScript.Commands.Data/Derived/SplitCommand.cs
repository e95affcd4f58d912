namespace PanelScript.Commands.Data;

internal sealed class SplitCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the start of the new names", "stub");
    private static readonly Option<string?> Parse = Option.Raw("Parse", "strings", "where to split; at spaces by default");
    private static readonly Option<int> Limit = Option.Integer("Limit", int.MaxValue, "the most variables to create", min: 1);
    private static readonly Option<bool> NoTrim = Option.Flag("NOTrim", "keep the spaces at the ends of the string");
    private static readonly Option<bool> Destring = Option.Flag("destring", "make the parts numeric where they can be");

    public CommandSyntax Syntax { get; } =
        new("split", "Split a string variable into parts")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "strvar",
            Options = [Generate, Parse, Limit, NoTrim, Destring, .. DestringCommand.ReadingOptions],
            Examples = ["sysuse keane, clear", "generate spell = \"1981-1987\"", "split spell, parse(-) destring"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!call.Get(Destring) && DestringCommand.ReadingOptions.Any(call.Has))
            throw Errors.Invalid("these options need the option destring");
        var source = workspace.Variable(call.Varlist);
        string[] separators = Lexical.Words(call.Get(Parse) ?? "").FindAll(word => word != "") is [_, ..] given
            ? [.. given]
            : [" "];
        var pieces = new string[source.Length][];
        foreach (var row in Selection.Of(call, workspace).Rows)
        {
            var text = call.Get(NoTrim) ? source.Strings[row] : source.Strings[row].Trim(' ');
            pieces[row] = text.Split(
                separators,
                separators is [" "] ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None
            );
        }
        var count = Math.Min(
            call.Get(Limit),
            pieces.Select(row => row is null ? 0 : row.Length - (row is [.., ""] ? 1 : 0)).DefaultIfEmpty().Max()
        );
        if (count == 0)
            throw Errors.NoObservations();

        var parts = Enumerable
            .Range(0, count)
            .Select(i =>
                Variable.Text(
                    $"{call.Get(Generate) ?? source.Name}{i + 1}",
                    Array.ConvertAll(pieces, row => row?.ElementAtOrDefault(i) ?? "")
                )
            )
            .ToList();
        workspace.Data.AddAll(parts);
        var names = string.Join(' ', parts.Select(part => part.Name));
        workspace.Output.Line(
            $"variable{(count == 1 ? "" : "s")} {(call.Get(Destring) ? "born" : "created")} as string:\n{names}"
        );
        foreach (var part in call.Get(Destring) ? parts : [])
            DestringCommand.Convert(part, null, call, workspace);
        workspace.R = new()
        {
            ["nvars"] = count,
            ["k_new"] = count,
            Macros = { ["varlist"] = names },
        };
    }
}
