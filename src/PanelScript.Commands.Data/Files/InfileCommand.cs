using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>Free format only: line ends mean nothing, and the values fill the variables in turn.</summary>
internal sealed partial class InfileCommand : ICommand
{
    private const int MaxComplaints = 10;

    public CommandSyntax Syntax { get; } =
        new("INFile", "Load values separated by spaces or commas; dictionaries are not supported")
        {
            Needs = Parts.Anything | Parts.Using,
            Takes = Parts.IfIn,
            Usage = "newvarlist",
            Options = [DataFiles.Clear],
            Examples =
            [
                "sysuse keane, clear",
                "outsheet id year using panel.raw, nonames replace",
                "infile long id year using panel, clear",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        if (Lexical.Words(call.Main).Exists(word => word.StartsWith("_skip", StringComparison.Ordinal)))
            throw Errors.Unsupported("_skip is not supported", "read the column under some name, and drop it");
        var columns = NewVariable.ParseList(call.Main, new Dataset());
        var text = InputFile.Read(DataFiles.PathToRead(workspace, call.Using!, ".raw", ""), stream =>
            TextCodec.DecodeFile(new BinaryReader(stream).ReadBytes((int)Math.Min(stream.Length, int.MaxValue)))
        );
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
