namespace PanelScript.Data;

/// <summary>Turns a worksheet into a data set, as Stata's import excel does.</summary>
internal sealed record ExcelReader
{
    /// <summary>Null for the first sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>Such as A2:F100, A2 or :F100. Where it is silent, the range ends with the cells that hold something.</summary>
    public string Range { get; init; } = "";

    public bool FirstRowHasNames { get; init; }

    public bool AllStrings { get; init; }

    /// <summary>How numbers in a string variable are written; null for all their digits.</summary>
    public DisplayFormat? NumberFormat { get; init; }

    public NameCase Case { get; init; } = NameCase.Preserve;

    /// <summary>Each sheet's name and the range that it uses.</summary>
    public static List<(string Sheet, string Range)> Describe(string path) =>
        InputFile.Read(path, stream =>
            Workbook.Read(stream, path, sheets =>
                sheets
                    .Select(sheet => sheet.Cells(CellAddress.First, CellAddress.Last))
                    .Select(cells => (cells.Name, cells.Columns.Count == 0 ? "" : $"{cells.First}:{cells.Last}"))
                    .ToList()
            )
        );

    public LoadedData Read(string path, CancellationToken cancel = default) =>
        InputFile.Read(path, stream => Read(stream, path, cancel));

    public LoadedData Read(Stream stream, string fileName, CancellationToken cancel = default)
    {
        var (from, to) = Range.Split(':', 2) is [var left, var right] ? (left, right) : (Range, "");
        var (first, last) = (CellAddress.Parse(from, CellAddress.First), CellAddress.Parse(to, CellAddress.Last));
        if (first.Row > last.Row || first.Column > last.Column)
        {
            throw new DataException(198, $"cellrange({Range}) ends before it starts");
        }
        var notes = new List<string>();
        var cells = Workbook.Read(
            stream,
            fileName,
            sheets =>
            {
                var (names, chosen) = (new List<string>(), default(SheetCells));
                foreach (var sheet in sheets)
                {
                    names.Add(sheet.Name);
                    chosen ??=
                        Sheet is null || Sheet.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)
                            ? sheet.Cells(first, last)
                            : null;
                }
                if (Sheet is null && names.Count > 1)
                {
                    notes.Add($"read sheet {names[0]}, the first of {names.Count}; sheet() chooses another");
                }
                if (chosen is null)
                {
                    throw new DataException(601, $"worksheet {Sheet} not found", $"{fileName} has {string.Join(", ", names)}");
                }
                if (StoredFormulas.Doubt(stream, chosen.Name, first, last) is { } doubt)
                {
                    notes.Add(doubt);
                }
                return chosen;
            },
            cancel
        );
        if (cells.ErrorCount > 0)
        {
            notes.Add($"{cells.ErrorCount:N0} cells with errors such as #N/A or #DIV/0! were read as missing");
        }
        if (cells.Columns.Count == 0)
        {
            return new(new(), [.. notes, $"sheet {cells.Name} has nothing in that range"]);
        }
        last = CellAddress.Parse(to, cells.Last);
        return new(
            ToDataset(cells, CellAddress.Parse(from, cells.First), last with { Row = Math.Min(last.Row, cells.Last.Row) }, notes),
            notes
        );
    }

    private Dataset ToDataset(SheetCells sheet, CellAddress first, CellAddress last, List<string> notes)
    {
        var columns = Enumerable
            .Range(first.Column, last.Column - first.Column + 1)
            .Select(c => sheet.Columns.GetValueOrDefault(c, []))
            .ToList();
        var headings = columns.ConvertAll(cells =>
            FirstRowHasNames && cells is [var top, ..] && top.Row == first.Row ? Text(top.Value).Trim() : ""
        );
        var names = HeaderNames.From(headings, Case, i => CellAddress.Letters(first.Column + i));
        var firstDataRow = first.Row + (FirstRowHasNames ? 1 : 0);
        var data = new Dataset(last.Row - firstDataRow + 1);
        for (var i = 0; i < columns.Count; i++)
        {
            var cells = columns[i]
                .FindAll(cell => cell.Row >= firstDataRow)
                .ConvertAll(cell => (Row: cell.Row - firstDataRow, cell.Value));
            var words = cells.FindAll(cell => cell.Value is string text && !string.IsNullOrWhiteSpace(text));
            data.Add(
                AllStrings || words.Count > 0 ? Strings(names[i], cells, data.RowCount) : Numbers(names[i], cells, data.RowCount)
            ).Label = headings[i].ReplaceLineEndings(" ");
            if (
                !AllStrings
                && data[names[i]].IsString
                && WhyText(words, cells.Count, new(firstDataRow, first.Column + i)) is { } reason
            )
            {
                notes.Add($"{names[i]}: kept as text because {reason}");
            }
        }
        if (FirstRowHasNames && columns.Count > 2 && IsTitle(headings.Count(heading => heading != ""), columns, firstDataRow))
        {
            notes.Add($"row {first.Row} looks like a title; if the names are lower down, say where with cellrange()");
        }
        if (!FirstRowHasNames && !AllStrings && columns.Exists(cells => cells is [(_, string), (_, not string), ..]))
        {
            notes.Add("the first row seems to hold names; add the firstrow option to use them");
        }
        return data;
    }

    /// <summary>
    /// A row that heads under half of the columns, or only two of them above a row of words that heads them all.
    /// </summary>
    private static bool IsTitle(int headings, List<List<(int Row, object Value)>> columns, int nextRow)
    {
        bool IsAllWords(int row) =>
            columns.TrueForAll(cells => cells.Take(32).Any(cell => cell.Row == row && cell.Value is string));
        return headings * 2 < columns.Count || (headings == 2 && Enumerable.Range(nextRow, 30).Any(IsAllWords));
    }

    /// <summary>Null for a column that is plainly text, or whose only text is its heading.</summary>
    private string? WhyText(List<(int Row, object Value)> words, int cellCount, CellAddress top) =>
        words switch
        {
            [] => "it mixes dates, durations or plain numbers",
            [(0, _)] when !FirstRowHasNames => null,
            _ when words.TrueForAll(cell => NumberStyle.IsNumberInAnyStyle((string)cell.Value)) =>
                "the cells hold numbers as text; see destring",
            [var (row, word), ..] when words.Count * 2 <= cellCount =>
                $"of \"{word}\" in cell {top with { Row = top.Row + row }}",
            _ => null,
        };

    private Variable Strings(string name, List<(int Row, object Value)> cells, int rowCount)
    {
        var texts = new string[rowCount];
        Array.Fill(texts, "");
        cells.ForEach(cell => texts[cell.Row] = Text(cell.Value));
        return Variable.Text(name, texts);
    }

    private Variable Numbers(string name, List<(int Row, object Value)> cells, int rowCount)
    {
        var hasDates = cells.Exists(cell => cell.Value is DateTime);
        bool[] kinds =
        [
            hasDates,
            cells.Exists(cell => cell.Value is TimeSpan),
            cells.Exists(cell => cell.Value is double or int),
        ];
        if (kinds.Count(isPresent => isPresent) > 1)
        {
            return Strings(name, cells, rowCount);
        }
        var hasTimes = cells.Exists(cell => cell.Value is DateTime time && time.TimeOfDay != TimeSpan.Zero);
        var values = Missing.Column(rowCount);
        cells.ForEach(cell =>
            values[cell.Row] = cell.Value switch
            {
                DateTime time => hasTimes ? StataCalendar.Clock(time) : StataCalendar.Days(DateOnly.FromDateTime(time)),
                TimeSpan span => Math.Round(span.TotalMilliseconds),
                bool truth => truth ? 1 : 0,
                int number => number,
                double number => Missing.IfNotFinite(number),
                _ => Missing.Value,
            }
        );
        var variable = Variable.Numeric(
            name,
            StorageType.Smallest(values) is { IsInteger: true } type && !hasTimes ? type : StorageType.Double,
            values
        );
        variable.Format =
            hasTimes ? "%tc"
            : hasDates ? "%td"
            : cells.Exists(cell => cell.Value is TimeSpan) ? "%tcHH:MM:SS"
            : "%10.0g";
        return variable;
    }

    private string Text(object value) =>
        value switch
        {
            DateTime time => DisplayFormat
                .Parse(time.TimeOfDay == TimeSpan.Zero ? "%tcDDmonCCYY" : "%tc")
                .Text(StataCalendar.Clock(time)),
            double number => NumberFormat?.Text(number) ?? NumberText.Exact(number, StorageType.Double),
            int number => Text((double)number),
            bool truth => truth ? "1" : "0",
            _ => value.ToString() ?? "",
        };
}
