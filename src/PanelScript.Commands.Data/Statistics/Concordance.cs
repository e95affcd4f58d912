namespace PanelScript.Commands.Data;

/// <summary>
/// Measures of association for ordered categories, with their asymptotic standard errors (Brown and Benedetti 1977).
/// </summary>
internal sealed class Concordance
{
    private readonly CrossTable _table;
    private readonly List<Cell> _cells = [];
    private readonly double _agreeing,
        _opposing;

    public Concordance(CrossTable table)
    {
        _table = table;
        var filled = (
            from i in Enumerable.Range(0, table.RowTotals.Length)
            from j in Enumerable.Range(0, table.ColumnTotals.Length)
            where table.Counts[i, j] > 0
            select (Row: i, Column: j, Count: table.Counts[i, j])
        ).ToList();
        foreach (var (i, j, count) in filled)
        {
            Interruption.ThrowIfRequested();
            double Facing(int sign) =>
                filled.Where(other => Math.Sign(other.Row - i) * Math.Sign(other.Column - j) == sign).Sum(other => other.Count);
            _cells.Add(new(i, j, count, Facing(1), Facing(-1)));
        }
        (_agreeing, _opposing) = (_cells.Sum(cell => cell.Count * cell.Agreeing), _cells.Sum(cell => cell.Count * cell.Opposing));
    }

    /// <summary>Goodman and Kruskal's gamma.</summary>
    public (double Value, double Error) Gamma()
    {
        var spread = _cells.Sum(cell => cell.Count * Math.Pow(_opposing * cell.Agreeing - _agreeing * cell.Opposing, 2));
        return ((_agreeing - _opposing) / (_agreeing + _opposing), 4 * Math.Sqrt(spread) / Math.Pow(_agreeing + _opposing, 2));
    }

    /// <summary>Kendall's tau-b.</summary>
    public (double Value, double Error) TauB()
    {
        var n = _table.Total;
        var untiedRows = n * n - _table.RowTotals.Sum(total => total * total);
        var untiedColumns = n * n - _table.ColumnTotals.Sum(total => total * total);
        var scale = Math.Sqrt(untiedRows * untiedColumns);
        var tau = (_agreeing - _opposing) / scale;
        var squares = _cells.Sum(cell =>
            cell.Count
            * Math.Pow(
                2 * scale * (cell.Agreeing - cell.Opposing)
                    + tau * (_table.RowTotals[cell.Row] * untiedColumns + _table.ColumnTotals[cell.Column] * untiedRows),
                2
            )
        );
        var centre = n * Math.Pow(n * tau * (untiedRows + untiedColumns), 2);
        return (tau, Math.Sqrt(Math.Max(0, squares - centre)) / (scale * scale));
    }

    /// <summary>A cell, with the counts that lie in the same direction from it in both variables, and in opposite ones.</summary>
    private sealed record Cell(int Row, int Column, double Count, double Agreeing, double Opposing);
}
