namespace PanelScript.Commands.Reports;

/// <summary>coefplot matrix(A[1]): estimates, and their errors or intervals, from rows or columns of matrices.</summary>
internal static class PlottedMatrix
{
    public static readonly Option<string?> StandardErrors = Option.Raw("se", "vector", "with matrix(): the standard errors");
    public static readonly Option<string?> Limits = Option.Raw("ci", "(lower upper)", "with matrix(): the intervals' ends");

    private const string Lower = "plotted_lower",
        Upper = "plotted_upper";

    /// <summary>Null if the words name stored estimates.</summary>
    public static NamedEstimates? Read(string words, OptionValues options, Workspace workspace)
    {
        if (MatrixTable.ArgumentOf(words) is not { } typed)
        {
            return options.OneOf(StandardErrors, Limits) is { } misplaced
                ? throw Errors.Unsupported($"option {misplaced.Name}() is supported only with matrix()")
                : null;
        }
        var b = Vector(typed, workspace);
        var results = new EstimationResults { Matrices = { ["b"] = b } };

        // A bare number is another row or column of the estimates' matrix.
        LabeledMatrix Beside(string text) =>
            Vector(
                int.TryParse(text, out _) ? $"{typed.Split('[')[0]}[{(typed.Contains(',') ? "," : "")}{text}]" : text,
                workspace
            )
                is var vector
            && vector.ColumnCount == b.ColumnCount
                ? vector
                : throw Errors.Conformability();

        options.OneOf(StandardErrors, Limits);
        if (options.Get(StandardErrors) is { } errors && Beside(errors) is var se)
        {
            var names = b.ColumnNames;
            double Variance(int i, int j) => i == j ? se[0, i] * se[0, i] : 0;
            results.Matrices["V"] = LabeledMatrix.Build(names.Count, names.Count, Variance, names, names);
        }
        if (options.Get(Limits) is { } limits)
        {
            (results.Matrices[Lower], results.Matrices[Upper]) = Lexical.Words(limits.Trim('(', ')'), bindBrackets: true) switch
            {
                [var lower, var upper] when limits[0] == '(' => (Beside(lower), Beside(upper)),
                [var both] => (Beside($"{both}[1]"), Beside($"{both}[2]")),
                _ => throw Errors.Invalid("ci() takes one interval", "write ci((2 3)), or ci(M) for a matrix of two rows"),
            };
            foreach (var name in new[] { Lower, Upper })
                results.Matrices[name] = results.Matrices[name].WithNames(columnNames: b.ColumnNames);
        }
        return new(typed.Split('[')[0], results);
    }

    /// <summary>A coefficient with the interval that ci() gave, or else its own.</summary>
    public static Inference Point(TabulatedModel model, MatrixName row)
    {
        double Scaled(double end) => Missing.Is(end) ? double.NaN : model.Exponentiated ? Math.Exp(end) : end;
        var inference = model.InferenceOf(row)!;
        return model.Value(Lower, row) is { } lower && model.Value(Upper, row) is { } upper
            ? inference with { Lower = Scaled(lower), Upper = Scaled(upper) }
            : inference;
    }

    /// <summary>A is its first row, A[2] its second, and A[,2] its second column.</summary>
    private static LabeledMatrix Vector(string text, Workspace workspace)
    {
        var parts = text.Replace(" ", "").TrimEnd(']').Split('[');
        var matrix = new MatrixEvaluator(workspace).Evaluate(parts[0]);
        var (index, isColumn) = (parts.ElementAtOrDefault(1) ?? "1").Split(',') switch
        {
            ["" or ".", var column] => (column, true),
            [var only] => (only, false),
            [var first, "" or "."] => (first, false),
            _ => throw Errors.Invalid($"{text} is not a row or a column", "write A[1] or A[,1]"),
        };
        matrix = isColumn ? matrix.Transposed() : matrix;
        var row = int.TryParse(index, out var number) ? number - 1 : CoefficientNames.Require(matrix.RowNames, index.Trim('"'));
        return row >= 0 && row < matrix.RowCount
            ? LabeledMatrix.Build(1, matrix.ColumnCount, (_, j) => matrix[row, j], columnNames: matrix.ColumnNames)
            : throw Errors.Conformability();
    }
}
