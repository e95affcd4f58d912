namespace PanelScript.Commands.Reports;

/// <summary>esttab matrix(A), e(A) or r(A): a matrix as a table.</summary>
internal static class MatrixTable
{
    private static readonly Option<List<string>> Formats = LabelList.WordsOption("Fmt", "formats", "one for each column");
    private static readonly Option<bool> Transpose = Option.Flag("Transpose", "swap rows and columns");

    /// <summary>The options that need models.</summary>
    private static readonly List<string> OfModels = Lexical.Words(
        "cells stats eform beta main aux b t z se p ci r2 ar2 pr2 aic bic scalars indicate refcat unstack rename mgroups"
    );

    /// <summary>What stands in matrix(...); null for any other text.</summary>
    public static string? ArgumentOf(string text) =>
        Lexical.SplitName(text) is (var word, ['(', .. var inner, ')']) && Keyword.Abbreviates(word, "matrix", 1)
            ? inner.Trim()
            : null;

    /// <summary>Null if the command names stored estimates.</summary>
    /// <param name="titles">The heading over the columns: null for none, and empty for the matrix's name.</param>
    public static PublishedTable? Of(Invocation call, List<string>? titles, Workspace workspace)
    {
        var stored = call.Main is ['e' or 'r', '(', .., ')'];
        if ((stored ? call.Main[2..^1] : ArgumentOf(call.Main)) is not { } argument)
            return null;
        if (call.Syntax.Options.FirstOrDefault(option => call.Has(option) && OfModels.Contains(option.Name)) is { } misplaced)
            throw Errors.Unsupported(
                $"option {misplaced.Name} is not supported with a matrix",
                "matrix(A, fmt(3)) sets the format"
            );
        var parts = Lexical.SplitOutside(argument, ',');
        var name = stored ? $"{call.Main[0]}({parts.FirstOrDefault()})" : parts.FirstOrDefault() ?? "";
        var options = new OptionValues([Formats, Transpose], string.Join(' ', parts.Skip(1)));
        var matrix = new MatrixEvaluator(workspace).Evaluate(name);
        matrix = options.Has(Transpose) ? matrix.Transposed() : matrix;

        var table = new PublishedTable { Title = call.Get(TableOptions.Title) };
        var (models, columns) = (call.Get(TableOptions.ModelLabels), call.Get(TableOptions.ColumnLabels));
        if (titles is not null && models?.IsNone != true)
        {
            var title = (models?.Words ?? titles).FirstOrDefault() ?? name;
            table.Head.Add([TableCell.Blank, TableCell.Typed(title) with { Span = matrix.ColumnCount }]);
        }
        if (columns?.IsNone != true)
            table.Head.Add([
                TableCell.Blank,
                .. matrix.ColumnNames.Select((own, j) => Label(columns?.Words.ElementAtOrDefault(j), own)),
            ]);

        // Rows are found by their place, since a matrix may use a name twice.
        var labels = LabelList.Pairs(call.Get(TableOptions.RowLabels)?.Text ?? "");
        var places = Enumerable.Range(0, matrix.RowCount).ToLookup(i => matrix.RowNames[i]);
        var chooses = call.Has(CoefficientRows.Keep) || call.Has(CoefficientRows.Drop) || call.Has(CoefficientRows.Order);
        var shown = chooses
            ? CoefficientRows.Chosen([.. matrix.RowNames.Distinct()], call).SelectMany(row => places[row])
            : Enumerable.Range(0, matrix.RowCount);
        foreach (var i in shown)
        {
            var cells = Enumerable.Range(0, matrix.ColumnCount).Select(
                j => new TableCell(Format(i, j).Text(matrix[i, j]), CellKind.Number)
            );
            table.Body.Add([Label(CoefficientRows.Given(labels, matrix.RowNames[i]), matrix.RowNames[i]), .. cells]);
        }
        table.Notes.AddRange(call.Get(TableOptions.Note) is { } note ? [TableCell.Typed(note)] : []);
        return table;

        // A column's format may itself be a quoted list, with one for each row.
        CellNumberFormat Format(int i, int j) =>
            CellNumberFormat.Parse(LabelList.At(Lexical.Words(LabelList.At(options.Get(Formats), j) ?? ""), i) ?? "%9.0g");

        TableCell Label(string? given, MatrixName own) =>
            given is not null ? TableCell.Typed(given)
            : new(
                call.Has(TableOptions.Label) && own.Equation == "" ? TermLabels.Of(own.Name, workspace.Data) : $"{own}"
            );
    }
}
