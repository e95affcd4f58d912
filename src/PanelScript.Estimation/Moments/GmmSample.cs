using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>What a row of the data does in a panel GMM fit. The first four say that it is a row of that equation.</summary>
[Flags]
internal enum RowRoles : byte
{
    None = 0,
    Level = 1 << Transform.Level,
    Difference = 1 << Transform.Difference,
    ForwardDeviation = 1 << Transform.ForwardDeviation,
    MeanDeviation = 1 << Transform.MeanDeviation,
    AnyEquation = Level | Difference | ForwardDeviation | MeanDeviation,

    /// <summary>It counts in the means from which deviations are taken.</summary>
    Averaged = 16,

    /// <summary>Its differenced residual enters the test of serial correlation.</summary>
    Tested = 32,

    /// <summary>Its values enter some equation, if only as the earlier half of a difference.</summary>
    Read = 64,
    Chosen = 128,
}

/// <summary>Decides which rows each equation has.</summary>
internal sealed class GmmSample
{
    private readonly double[][] series;
    private readonly RequiredInstrument[] required;
    private readonly bool hasDifferences;
    private readonly int[] counts = new int[4];

    /// <param name="chosen">Rows that have all the series. A difference may reach back to a row that was not chosen.</param>
    /// <param name="series">The outcome and what the regressors are made of.</param>
    public GmmSample(
        PanelCalendar calendar,
        int[] chosen,
        IEnumerable<Transform> equations,
        IEnumerable<double[]> series,
        IEnumerable<RequiredInstrument> required
    )
    {
        (Calendar, Equations, this.series, this.required) = (
            calendar,
            [.. equations.Distinct().Order()],
            [.. series],
            [.. required]
        );
        (Roles, hasDifferences) = (new RowRoles[calendar.RowCount], Equations.Contains(Transform.Difference));
        foreach (var row in chosen)
            Roles[row] = RowRoles.Chosen;
        var units = new List<int>();
        for (var unit = 0; unit < calendar.Units.Units; unit++)
        {
            if (Mark(calendar[unit]))
                units.Add(unit);
        }
        Units = [.. units];
    }

    public PanelCalendar Calendar { get; }

    public Transform[] Equations { get; }

    public RowRoles[] Roles { get; }

    /// <summary>Those with a row in some equation.</summary>
    public int[] Units { get; }

    public bool HasDeviations => Equations[^1] > Transform.Difference;

    public static RowRoles RoleIn(Transform equation) => (RowRoles)(1 << (int)equation);

    public int Count(Transform equation) => counts[(int)equation];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int row, RowRoles role) => row != Rows.None && (Roles[row] & role) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] RowsThat(RowRoles role)
    {
        var marks = new bool[Roles.Length];
        for (var row = 0; row < marks.Length; row++)
            marks[row] = (Roles[row] & role) != 0;
        return Rows.Where(marks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Mark(ReadOnlySpan<int> rows)
    {
        var averaged = 0;
        foreach (var row in rows)
        {
            if (!Has(row, RowRoles.Chosen) || !CanBeAveraged(row))
                continue;
            Roles[row] |= RowRoles.Averaged;
            averaged++;
        }
        var (later, isUsed) = (averaged, false);
        for (var place = 0; place < rows.Length; place++)
        {
            var row = rows[place];
            if (!Has(row, RowRoles.Chosen))
                continue;
            var (previous, isAveraged) = (Calendar.Lagged(rows, place, 1), Has(row, RowRoles.Averaged));
            later -= isAveraged ? 1 : 0;
            foreach (var equation in Equations)
            {
                var exists = equation switch
                {
                    Transform.Level => true,
                    Transform.Difference => IsComplete(previous),
                    Transform.ForwardDeviation => isAveraged && later > 0,
                    _ => isAveraged && averaged > 1,
                };
                if (!exists || !HasInstruments(equation, rows, place))
                    continue;
                Roles[row] |= RoleIn(equation) | RowRoles.Read;
                counts[(int)equation]++;
                isUsed = true;
            }
            if (Has(row, RowRoles.Difference))
                Roles[previous] |= RowRoles.Read;
            if (isAveraged && isUsed && HasDeviations)
                Roles[row] |= RowRoles.Read;
            if (hasDifferences ? Has(row, RowRoles.Difference) : isAveraged && Has(previous, RowRoles.Averaged))
                Roles[row] |= RowRoles.Tested;
        }
        return isUsed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsComplete(int row)
    {
        if (row == Rows.None || Has(row, RowRoles.Chosen))
            return row != Rows.None;
        foreach (var values in series)
        {
            if (!Observed.Is(values[row]))
                return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanBeAveraged(int row)
    {
        foreach (var (values, use) in required)
        {
            if (use.Form > Transform.Difference && !Observed.Is(values[row]))
                return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasInstruments(Transform equation, ReadOnlySpan<int> rows, int place)
    {
        foreach (var (values, use) in required)
        {
            var span =
                use.Equation != equation ? 0
                : use.Form == Transform.Difference ? 2
                : 1;
            for (var lag = use.FirstLag; lag < use.FirstLag + span; lag++)
            {
                var row = Calendar.Lagged(rows, place, lag);
                if (row == Rows.None || !Observed.Is(values[row]))
                    return false;
            }
        }
        return true;
    }
}
