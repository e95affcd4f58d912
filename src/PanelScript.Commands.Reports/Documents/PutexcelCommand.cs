using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

internal sealed partial class PutexcelCommand : ICommand
{
    private const long MostCells = 1_000_000;

    private static readonly Dictionary<string, string> NamedFormats = new()
    {
        ["number"] = "0",
        ["number_d2"] = "0.00",
        ["number_sep"] = "#,##0",
        ["number_sep_d2"] = "#,##0.00",
        ["percent"] = "0%",
        ["percent_d2"] = "0.00%",
        ["scientific_d2"] = "0.00E+00",
        ["text"] = "@",
    };

    private static readonly Option<bool> Names = Option.Flag("names", "write a matrix's row and column names");
    private static readonly Option<bool> RowNames = Option.Flag("ROWNames", "write a matrix's row names");
    private static readonly Option<bool> ColumnNames = Option.Flag("COLNames", "write a matrix's column names");
    private static readonly Option<bool> Merge = Option.Flag("merge", "make one cell of the range");
    private static readonly Option<string?> Format = Option.Of<string?>(
        "NFORmat",
        "format",
        null,
        "Excel's number format, such as 0.000 or number_d2",
        text => ExcelFormat(Lexical.Unquote(text))
    );

    public CommandSyntax Syntax { get; } =
        new("putexcel", "Write numbers, text, matrices or the last estimates to cells of a workbook")
        {
            Needs = Parts.Anything,
            Usage = "cell = exp | matrix(A) | formula(text) | etable ...  or  range ...",
            Options = [Names, RowNames, ColumnNames, Format, Merge, .. LookOptions.OfExcelCell],
            Examples =
            [
                "sysuse wagepan, clear",
                "putexcel set results.xlsx, replace",
                "summarize lwage",
                "putexcel A1 = \"Mean log wage\" B1 = r(mean), nformat(number_d2)",
                "regress lwage educ exper",
                "putexcel A3 = etable",
                "putexcel A1:B1, bold border(bottom)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        [
            .. Entries(call.Main)
                .Where(entry => entry.Content is not (null or "etable") && !Wrapped().IsMatch(entry.Content))
                .Select(entry => ExpressionParser.Parse(entry.Content!)),
        ];

    public void Run(Invocation call, Workspace workspace)
    {
        var target = workspace.State<ExcelTarget>();
        var (path, file) = target.Current
            ?? throw Errors.Invalid("no workbook is set", "type putexcel set filename, replace");
        var look = LookOptions.Read(call) with { NumberFormat = call.Get(Format) };
        var changes = Entries(call.Main).ConvertAll(entry => Change(entry, look, call, workspace));
        file = File.Exists(path) ? file : file with { Basis = null };
        workspace.NoteWrite(path);
        AtomicFile.Write(path, replace: true, stream =>
            file.Edit(stream, sheet => changes.ForEach(change => change(sheet)))
        );
        target.Current = (path, file with { Existing = ExistingSheet.Modify, Basis = path });
        workspace.Output.Line($"file {Path.GetFileName(path)} saved");
    }

    private static string ExcelFormat(string text) =>
        NamedFormats.TryGetValue(text, out var code) ? code
        : text.AsSpan().ContainsAny("0#") && DisplayFormat.TryParse(text) is null ? text
        : throw Errors.Invalid(
            $"{text} is not a number format",
            $"write one like 0.000, or {string.Join(", ", NamedFormats.Keys)}"
        );

    private static List<Entry> Entries(string text)
    {
        var starts = new List<Match>();
        for (var at = 0; at < text.Length; at = Lexical.SkipSpaces(text, Lexical.EndOfWord(text, at, bindBrackets: true)))
        {
            // After an equals sign, a name like b1 starts an entry only if it has a sign of its own.
            var match = Cells().Match(text, at);
            var isBare = starts.TrueForAll(start => !start.Groups["sign"].Success);
            if (match.Success && (match.Groups["sign"].Success || isBare))
                starts.Add(match);
            else if (isBare)
                throw Errors.Invalid($"{text[at..]} does not start with a cell", "write putexcel B2 = exp");
            if (starts[^1] == match && match.Groups["sign"].Success)
                at = match.Index + match.Length - 1;
        }
        return
        [
            .. starts.Select(
                (start, k) =>
                {
                    var ends = start
                        .Groups["cell"]
                        .Captures.Select(cell => CellAddress.Parse(cell.Value, CellAddress.First))
                        .ToList();
                    var content = text[
                        (start.Index + start.Length)..(k + 1 < starts.Count ? starts[k + 1].Index : text.Length)
                    ];
                    return new Entry(
                        new(ends.Min(end => end.Row), ends.Min(end => end.Column)),
                        new(ends.Max(end => end.Row), ends.Max(end => end.Column)),
                        start.Groups["sign"].Success ? content.Trim() : null
                    );
                }
            ),
        ];
    }

    /// <summary>Works out what an entry holds now, so that an error leaves the file as it was.</summary>
    private static Action<SheetEditor> Change(Entry entry, CellLook look, Invocation call, Workspace workspace)
    {
        var (first, last) = (entry.First, entry.Last);
        if (entry.Content == "etable")
        {
            var table = ReportedEstimates.Table(workspace, CellNumberFormat.Fixed(4), labels: true);
            foreach (var row in table.Rows)
                Array.ConvertAll(row, cell => cell with { Look = look }).CopyTo(row, 0);
            RequireRoom(first, new(first.Row + table.Body.Count, first.Column + table.ColumnCount - 1));
            return sheet => ExcelTable.Place(table, new(), sheet, first);
        }
        RequireRoom(first, last);
        var rows = entry.Content is null ? [] : Values(entry, call, workspace);
        if (rows.Count > 0 && !call.Has(Merge))
            RequireRoom(first, last = new(first.Row + rows.Count - 1, first.Column + rows[0].Length - 1));
        var isPlain = !call.Has(Format) && !LookOptions.OfExcelCell.Any(call.Has);
        return sheet =>
        {
            foreach (var (i, row) in rows.Index())
                sheet.Write(first with { Row = first.Row + i }, row);
            for (var row = first.Row; row <= last.Row && !isPlain; row++)
                sheet.Format(first with { Row = row }, Enumerable.Repeat(look, last.Column - first.Column + 1));
            if (call.Has(Merge) && first != last)
                sheet.Merge(first, last);
        };
    }

    private static void RequireRoom(CellAddress first, CellAddress last)
    {
        if (last.Row > CellAddress.Last.Row || last.Column > CellAddress.Last.Column)
            throw Errors.Invalid($"what starts at {first} does not fit on the worksheet");
        if ((last.Row - first.Row + 1L) * (last.Column - first.Column + 1) > MostCells)
            throw Errors.Invalid($"{first}:{last} has more than a million cells");
    }

    private static List<object?[]> Values(Entry entry, Invocation call, Workspace workspace)
    {
        var wrapped = Wrapped().Match(entry.Content!);
        var inner = wrapped.Groups["inner"].Value;
        if (wrapped.Groups["matrix"].Success)
            return MatrixRows(new MatrixEvaluator(workspace).Evaluate(inner), call);
        var value = wrapped.Success
            ? new SheetFormula(Lexical.Unquote(inner).TrimStart('='))
            : Stored(workspace.Evaluate(entry.Content!));
        var (height, width) = (entry.Last.Row - entry.First.Row + 1, entry.Last.Column - entry.First.Column + 1);
        return call.Has(Merge)
            ?
            [
                [value],
            ]
            : [.. Enumerable.Repeat(Enumerable.Repeat(value, width).ToArray(), height)];
    }

    private static object? Stored(Value value) =>
        value.IsMissing ? null
        : !value.IsString ? value.Number
        : value.Text.Length <= ExcelWriter.MaxCellLength ? value.Text
        : throw Errors.Invalid($"a cell holds at most {ExcelWriter.MaxCellLength} characters");

    private static List<object?[]> MatrixRows(LabeledMatrix matrix, Invocation call)
    {
        List<object?[]> rows =
        [
            [null, .. matrix.ColumnNames.Select(name => $"{name}")],
            .. matrix.RowNames.Select(
                (name, i) => (object?[])[$"{name}", .. matrix.ColumnNames.Select((_, j) => Stored(new(matrix[i, j])))]
            ),
        ];
        int Skipped(Option names) => call.Has(Names) || call.Has(names) ? 0 : 1;
        return rows[Skipped(ColumnNames)..].ConvertAll(row => row[Skipped(RowNames)..]);
    }

    [GeneratedRegex(@"\G\(?(?<cell>[A-Za-z]{1,3}\d+)(?::(?<cell>[A-Za-z]{1,3}\d+))?\)?(?:\s*(?<sign>=)(?!=)|(?=\s|$))")]
    private static partial Regex Cells();

    [GeneratedRegex(@"^(?:(?<matrix>mat(?:rix)?)|formula)\((?<inner>.*)\)$")]
    private static partial Regex Wrapped();

    /// <param name="Content">What follows the equals sign; null if the range only changes its look.</param>
    private sealed record Entry(CellAddress First, CellAddress Last, string? Content);
}
