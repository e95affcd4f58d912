using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

internal sealed partial class PutdocxTableCommand : ICommand
{
    private const int MostColumns = 63,
        MostRows = 20_000;

    private static readonly Option<bool> VariableNames = Option.Flag("VARNames", "head the data with the variables' names");
    private static readonly Option<bool> RowNames = Option.Flag("ROWNames", "write a matrix's row names");
    private static readonly Option<bool> ColumnNames = Option.Flag("COLNames", "write a matrix's column names");
    private static readonly Option<string?> Note = Option.Text("note", "a note below the table") with
    {
        IsRepeatable = true,
    };
    private static readonly Option<double> Width = Option.Of("width", "#%", 100.0, "a share of the page's width", text =>
        text.EndsWith('%') && Lexical.TryNumber(text.AsSpan(..^1), out var percent) && percent is >= 5 and <= 100
            ? percent
            : throw Errors.Unsupported("give a percentage from 5% to 100%")
    );

    private static readonly Option[] OfNew = [VariableNames, RowNames, ColumnNames, TableOptions.Title, Note, Width];

    public CommandSyntax Syntax { get; } =
        new("putdocx table", "Add a table to the Word document, or change its cells")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "name = (rows, columns) | data(varlist) | matrix(A) | etable  or  name(i, j) [= (exp)]",
            Options =
            [
                .. OfNew,
                .. WordCells.Options,
                PutdocxTextCommand.Format,
                .. LookOptions.OfWordCell,
                .. Option.Cosmetic("layout cellmargin headerrow"),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "putdocx begin",
                "regress lwage educ exper",
                "putdocx table fit = etable, title(\"Wages\")",
                "putdocx table fit(1, .), bold",
                "putdocx save report.docx, replace",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        Read(call) is { Place: not null, Content: { } content } ? [ExpressionParser.Parse(content)] : [];

    public void Run(Invocation call, Workspace workspace)
    {
        var (draft, (name, place, content)) = (WordDraft.Of(workspace), Read(call));
        if (place is not null)
        {
            var known = draft.Tables.GetValueOrDefault(name) ?? throw Errors.NotFound($"table {name}");
            WordCells.Change(known, place, content is null ? null : workspace.Evaluate(content), call);
            return;
        }
        var style = call.Has(PutdocxTextCommand.Format) ? call.Get(PutdocxTextCommand.Format) : null;
        var table =
            content == "etable"
                ? ReportedEstimates.Table(workspace, style ?? CellNumberFormat.Fixed(3), labels: true)
                : Grid(Rows(content!, style, call, workspace));
        var (look, position) = (LookOptions.Read(call) with { Horizontal = null }, call.Get(LookOptions.Across));
        foreach (var row in table.Rows)
            Array.ConvertAll(row, cell => cell with { Look = cell.Look.Under(look) }).CopyTo(row, 0);
        table.Title = call.Get(TableOptions.Title);
        table.Notes.AddRange(call.All(Note).Select(note => TableCell.Typed(note!)));
        draft.Tables[name] = table;
        draft.Blocks.Add(
            new WordTable(table, new() { Rules = content == "etable" })
            {
                Position = position == "both" ? "left" : position,
                Share = call.Get(Width) / 100,
            }
        );
    }

    private static (string Name, string? Place, string? Content) Read(Invocation call)
    {
        var groups = Shape().Match(call.Main) is { Success: true } match
            ? match.Groups
            : throw Errors.InvalidSyntax(call.Syntax);
        string? Part(string name) => groups[name].Success ? groups[name].Value.Trim() : null;
        var (place, content) = (Part("place"), Part("content"));
        if (place is null && !(content == "etable" || Source().IsMatch(content ?? "")))
            throw Errors.InvalidSyntax(call.Syntax);
        if ((place is null ? WordCells.Options : OfNew).FirstOrDefault(call.Has) is { } misplaced)
            throw Errors.Invalid($"option {misplaced.Name} is for {(place is null ? "a table's cells" : "a new table")}");
        if ((call.If is not null || call.In is not null) && content is not ['d', 'a', 't', 'a', '(', ..])
            throw Errors.NotAllowed("if or in", "they choose the rows of data()");
        return (groups["name"].Value, place, content);
    }

    private static PublishedTable Grid(IEnumerable<TableCell[]> rows)
    {
        var (table, boxed) = (new PublishedTable(), new CellLook { Horizontal = "left", Borders = [(Edges.All, "thin")] });
        table.Body.AddRange(rows.Select(row => Array.ConvertAll(row, cell => cell with { Look = boxed })));
        return table;
    }

    private static void RequireSize(double rows, double columns)
    {
        if (rows is not (>= 1 and <= MostRows) || columns is not (>= 1 and <= MostColumns) || rows % 1 + columns % 1 > 0)
            throw Errors.Invalid($"a Word table has 1 to {MostRows} rows, and 1 to {MostColumns} columns");
    }

    private static IEnumerable<TableCell[]> Rows(
        string content,
        CellNumberFormat? style,
        Invocation call,
        Workspace workspace
    )
    {
        var source = Source().Match(content).Groups;
        var inner = source["inner"].Value;
        if (source["kind"].Value == "data")
        {
            var (variables, rows) = (workspace.Variables(inner), Selection.Of(call, workspace).Rows);
            RequireSize(rows.Length, variables.Count);
            return DataRows.Of(variables, rows, workspace.Data, style).Rows.Skip(call.Has(VariableNames) ? 0 : 1);
        }
        if (source["kind"].Success)
        {
            var matrix = new MatrixEvaluator(workspace).Evaluate(inner);
            RequireSize(matrix.RowCount, matrix.ColumnCount + (call.Has(RowNames) ? 1 : 0));
            return DataRows
                .Of(matrix, style ?? PutdocxTextCommand.Format.Fallback, name => name)
                .Rows.Skip(call.Has(ColumnNames) ? 0 : 1)
                .Select(row => call.Has(RowNames) ? row : row[1..]);
        }
        if (
            Lexical.SplitOutside(inner, ',').ConvertAll(size => workspace.Evaluate(size).Number)
            is not [var down, var across]
        )
            throw Errors.InvalidSyntax(call.Syntax);
        RequireSize(down, across);
        return Enumerable.Repeat(Enumerable.Repeat(TableCell.Blank, (int)across).ToArray(), (int)down);
    }

    [GeneratedRegex(@"^(?<name>\w+)\s*(?:\((?<place>[^()]*)\))?\s*(?:=(?<content>.+))?$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^(?<kind>data|mat|matrix)?\((?<inner>.+)\)$")]
    private static partial Regex Source();
}
