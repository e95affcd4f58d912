namespace PanelScript.Data;

internal enum HeaderRow
{
    None,
    Names,
    Labels,
}

/// <summary>Writes variables to a sheet of an .xlsx workbook. Text is always stored as text, never as a formula.</summary>
internal sealed record ExcelWriter
{
    public const int MaxCellLength = 32_767;

    /// <summary>Excel wrongly has a 29 February 1900, so only dates after it mean the same everywhere.</summary>
    private static readonly DateTime FirstExcelDate = new(1900, 3, 1);

    public string Sheet { get; init; } = "Sheet1";

    public ExistingSheet Existing { get; init; }

    public CellAddress Corner { get; init; } = CellAddress.First;

    public HeaderRow Header { get; init; }

    public bool ValueLabels { get; init; } = true;

    /// <summary>Written in place of missing values; null leaves the cells empty.</summary>
    public string? MissingText { get; init; }

    /// <summary>Writes dates as text in this format; null writes them as Excel's dates.</summary>
    public DisplayFormat? DateFormat { get; init; }

    /// <summary>Returns notes for the user.</summary>
    /// <param name="basis">The path of a workbook whose other sheets are kept; null starts a new one.</param>
    public IReadOnlyList<string> Write(
        Dataset data,
        IReadOnlyList<Variable> variables,
        int[] rows,
        Stream stream,
        string? basis = null,
        CancellationToken cancel = default
    )
    {
        var top = Corner.Row + (Header == HeaderRow.None ? 0 : 1);
        if (top + (long)rows.Length - 1 > CellAddress.Last.Row || Corner.Column + variables.Count - 1 > CellAddress.Last.Column)
        {
            throw new DataException(
                198,
                $"the data do not fit on a worksheet, which ends at cell {CellAddress.Last}",
                "use export delimited"
            );
        }
        var hasFormulas = new SheetFile(Sheet, Existing, basis).Edit(stream, sheet =>
        {
            if (Header != HeaderRow.None)
                sheet.Write(
                    Corner,
                    variables.Select(v => Text(Header == HeaderRow.Labels && v.Label != "" ? v.Label : v.Name, v))
                );
            var formats = variables.Select(DisplayFormat.Of).ToList();
            for (var i = 0; i < rows.Length; i++)
            {
                cancel.ThrowIfCancellationRequested();
                sheet.Write(Corner with { Row = top + i }, variables.Select((v, k) => Cell(data, v, formats[k], rows[i])));
            }
        });
        return hasFormulas
            ? ["the workbook's formulas keep their old values until a spreadsheet program opens and saves it"]
            : [];
    }

    private object? Cell(Dataset data, Variable variable, DisplayFormat format, int row)
    {
        if (variable.IsString)
        {
            return Text(variable.IsMissing(row) ? MissingText ?? "" : variable.Strings[row], variable);
        }
        var x = variable.At(row);
        if (ValueLabels && data.LabelOf(variable, x) is { } label)
        {
            return Text(label, variable);
        }
        if (Missing.Is(x))
        {
            return Text(MissingText ?? "", variable);
        }
        if (format.Time is not { Unit: not (TimeUnit.Year or TimeUnit.Generic) and var unit })
        {
            return x;
        }
        var clock =
            unit == TimeUnit.Clock ? x
            : unit == TimeUnit.LeapClock ? StataCalendar.WithoutLeapSeconds(x)
            : StataCalendar.FromDays(TimeUnit.Clock, StataCalendar.ToDays(unit, x));
        return DateFormat is null && StataCalendar.Moment(clock) is { } moment && moment >= FirstExcelDate
            ? moment
            : (DateFormat ?? format).Text(x);
    }

    private static string? Text(string text, Variable variable) =>
        text switch
        {
            "" => null,
            { Length: > MaxCellLength } => throw new DataException(
                198,
                $"{variable.Name} has a value longer than a cell's {MaxCellLength:N0} characters"
            ),
            _ => text,
        };
}
