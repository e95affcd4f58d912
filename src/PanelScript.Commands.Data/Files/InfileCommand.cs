using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>Without a dictionary, line ends mean nothing, and the values fill the variables in turn.</summary>
internal sealed partial class InfileCommand : ICommand
{
    private const int MaxComplaints = 10;

    public CommandSyntax Syntax { get; } =
        new("INFile", "Load values separated by spaces or commas, or as a dictionary describes them")
        {
            Needs = Parts.Using,
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[newvarlist]",
            Options = [DataFiles.Clear, DictionaryFile.DataFile],
            Examples =
            [
                "sysuse keane, clear",
                "outsheet id year using panel.raw, nonames replace",
                "infile long id year using panel, clear",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (Lexical.Words(call.Main).Exists(word => word.StartsWith("_skip", StringComparison.Ordinal)))
            throw Errors.Unsupported("_skip is not supported", "read the column under some name, and drop it");
        return call.Main != "" && call.Has(DictionaryFile.DataFile)
            ? throw Errors.Invalid("option using() is for a dictionary")
            : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        if (call.Main == "")
        {
            DictionaryFile.Load(call, workspace);
            return;
        }
        var columns = NewVariable.ParseList(call.Main, new Dataset());
        var text = TextCodec.Decode(FixedReader.Content(DataFiles.PathToRead(workspace, call.Using!, ".raw", "")));
        var words = Word().Matches(text).Select(match => match.Groups["word"].Value).ToList();

        var data = new Dataset((words.Count + columns.Count - 1) / columns.Count);
        var unread = new List<string>();
        foreach (var (i, column) in columns.Index())
        {
            var cells = Array.ConvertAll(Rows.All(data.RowCount), row => words.ElementAtOrDefault(row * columns.Count + i) ?? "");
            var type = column.Type ?? workspace.Settings.DefaultType;
            data.Add(
                type.IsString
                    ? Variable.Text(column.Name, Array.ConvertAll(cells, type.Store), type)
                    : Variable.Numeric(
                        column.Name,
                        type,
                        [.. cells.Select((cell, row) => Number(cell, $"{column.Name}[{row + 1}]"))]
                    )
            );
        }
        UseCommand.KeepSelected(data, call, workspace);
        workspace.Data = data;
        foreach (var complaint in unread.Take(MaxComplaints))
            workspace.Output.Line(complaint);
        if (unread.Count > MaxComplaints)
            workspace.Output.Line($"(and {Numbers.Count(unread.Count - MaxComplaints)} more)");
        if (words.Count % columns.Count != 0)
            workspace.Output.Line("(eof not at end of obs)");
        workspace.Output.Line($"({Numbers.Counted(data.RowCount, "observation")} read)");

        double Number(string cell, string place)
        {
            var traits = NumberCell.Parse(cell, out var value);
            if (traits is CellTraits.Text or CellTraits.MissingWord)
                unread.Add($"'{cell}' cannot be read as a number for {place}");
            return value;
        }
    }

    /// <summary>A quoted or bare word, or the nothing between two commas.</summary>
    [GeneratedRegex(
        """
            "(?<word>[^"\n]*)"|'(?<word>[^'\n]*)'|(?<word>[^\s,]+)|,(?=[ \t]*,)
            """
    )]
    private static partial Regex Word();
}
