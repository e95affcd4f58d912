using MathNet.Numerics;

namespace PanelScript.Commands.Data;

/// <summary>Fisher's exact test of independence, by going through every table that has the same totals.</summary>
internal sealed class FisherTest
{
    private const long MaxSteps = 300_000_000;

    private readonly int[] _rowsLeft;
    private readonly int[] _columnTotals;
    private readonly double[] _logFactorials;
    private readonly double _logOfSeen;
    private readonly double _firstCell;
    private readonly CancellationToken _cancellation;
    private double _noLikelier,
        _atMost,
        _atLeast;
    private long _steps;

    public FisherTest(CrossTable table, CancellationToken cancellation)
    {
        if (table.Total > 1e7)
            throw TooLarge();
        _rowsLeft = Array.ConvertAll(table.RowTotals, total => (int)total);
        _columnTotals = Array.ConvertAll(table.ColumnTotals, total => (int)total);
        _logFactorials = [.. Enumerable.Range(0, (int)table.Total + 1).Select(SpecialFunctions.FactorialLn)];
        (_firstCell, _cancellation) = (table.Counts[0, 0], cancellation);

        var logScale = _rowsLeft.Concat(_columnTotals).Sum(total => _logFactorials[total]) - _logFactorials[^1];
        _logOfSeen = logScale - table.Counts.Cast<double>().Sum(count => _logFactorials[(int)count]);
        Fill(0, 0, _columnTotals[0], logScale, 0);
    }

    /// <summary>The probability of the tables that are no likelier than the one seen.</summary>
    public double TwoSided => Math.Min(1, _noLikelier);

    /// <summary>For a 2 x 2 table, the smaller tail of its first cell.</summary>
    public double OneSided => Math.Min(_atMost, _atLeast);

    private static ScriptError TooLarge() => new(910, "the table is too large for Fisher's exact test", "use chi2 or lrchi2");

    /// <summary>Tries each count in one cell, going down the columns. The last column takes what the rows have left.</summary>
    private void Fill(int row, int column, int columnLeft, double logProbability, int firstCell)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        _cancellation.ThrowIfCancellationRequested();
        if (++_steps > MaxSteps)
            throw TooLarge();
        if (column == _columnTotals.Length - 1)
        {
            foreach (var count in _rowsLeft)
                logProbability -= _logFactorials[count];
            var probability = Math.Exp(logProbability);
            _noLikelier += logProbability <= _logOfSeen + 1e-7 ? probability : 0;
            _atMost += firstCell <= _firstCell ? probability : 0;
            _atLeast += firstCell >= _firstCell ? probability : 0;
            return;
        }

        var (available, roomBelow) = (_rowsLeft[row], 0);
        foreach (var count in _rowsLeft.AsSpan(row + 1))
            roomBelow += count;
        for (var count = Math.Max(0, columnLeft - roomBelow); count <= Math.Min(available, columnLeft); count++)
        {
            _rowsLeft[row] = available - count;
            var (log, first) = (logProbability - _logFactorials[count], row + column == 0 ? count : firstCell);
            if (row + 1 < _rowsLeft.Length)
                Fill(row + 1, column, columnLeft - count, log, first);
            else
                Fill(0, column + 1, _columnTotals[column + 1], log, first);
        }
        _rowsLeft[row] = available;
    }
}
