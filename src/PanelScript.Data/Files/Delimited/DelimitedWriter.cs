using CsvHelper;

namespace PanelScript.Data;

/// <summary>Writes variables as UTF-8 delimited text. Numbers have the fewest digits that read back as the same value.</summary>
internal sealed record DelimitedWriter
{
    public char Delimiter { get; init; } = ',';

    public bool Header { get; init; } = true;

    public bool ValueLabels { get; init; } = true;

    /// <summary>Writes every number in its display format. Dates always are.</summary>
    public bool DisplayFormats { get; init; }

    /// <summary>Quotes all text, not only what needs it.</summary>
    public bool QuoteStrings { get; init; }

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public bool EscapeFormulas { get; init; }

    /// <summary>Returns warnings.</summary>
    public IReadOnlyList<string> Write(
        Dataset data,
        IReadOnlyList<Variable> variables,
        int[] rows,
        Stream stream,
        CancellationToken cancel = default
    )
    {
        using var csv = CsvWriter.Create(
            stream,
            new CsvWriterOptions { Separator = Delimiter, NewLine = Environment.NewLine },
            leaveOpen: true
        );
        var formats = variables.Select(DisplayFormat.Of).ToArray();
        var (formulas, firstFormula) = (0, "");
        if (Header)
        {
            variables.ToList().ForEach(variable => csv.WriteField(variable.Name));
            csv.EndRecord();
        }
        foreach (var row in rows)
        {
            cancel.ThrowIfCancellationRequested();
            var marked = RowMarker(variables, row);
            for (var i = 0; i < variables.Count; i++)
            {
                var variable = variables[i];
                var words =
                    variable.IsString ? variable.Strings[row]
                    : ValueLabels ? data.LabelOf(variable, variable.At(row))
                    : null;
                if (words is not null && IsFormula(words))
                {
                    firstFormula = formulas++ == 0 ? $"{variable.Name} in observation {row + 1}" : firstFormula;
                    words = EscapeFormulas ? "'" + words : words;
                }
                var cell = words ?? (i == marked ? "." : Number(variable, formats[i], variable.At(row)));
                csv.WriteField(cell, words is not null && QuoteStrings ? CsvQuoting.Always : CsvQuoting.WhenNeededOrWhitespace);
            }
            csv.EndRecord();
        }
        return formulas == 0 ? []
            : EscapeFormulas
                ? [$"{formulas:N0} of the values got a leading apostrophe, so that a spreadsheet will not run them as formulas"]
            :
            [
                $"a spreadsheet would run {formulas:N0} of the values as formulas, first {firstFormula}; "
                    + "the escapeformulas option prevents that",
            ];
    }

    /// <summary>
    /// A row of empty cells would be skipped when read, so one is written out: this one, or -1 if the row has a value.
    /// </summary>
    private static int RowMarker(IReadOnlyList<Variable> variables, int row)
    {
        var firstNumeric = -1;
        for (var i = variables.Count - 1; i >= 0; i--)
        {
            if (variables[i].IsString ? !variables[i].IsMissing(row) : variables[i].At(row) != Missing.Value)
            {
                return -1;
            }
            firstNumeric = variables[i].IsString ? firstNumeric : i;
        }
        return firstNumeric;
    }

    private string Number(Variable variable, DisplayFormat format, double x) =>
        x == Missing.Value ? ""
        : DisplayFormats || format.Kind == FormatKind.Time ? format.Text(x)
        : NumberText.Exact(x, variable.Type);

    private static bool IsFormula(string cell) =>
        cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..]
        && !NumberCell.Parse(cell, out _).HasFlag(CellTraits.Number);
}
