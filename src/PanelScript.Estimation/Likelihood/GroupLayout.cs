namespace PanelScript.Estimation;

/// <summary>
/// A direction in which the quadrature loop differentiates: one index of one equation, times a column that varies over the rows
/// (or none, -1), times an effect (or none, 0).
/// </summary>
internal sealed record Direction(int Equation, int Index, int RowColumn, int Effect);

/// <summary>A column of unit values. A row column counts as one in an equation that has a single row for each unit.</summary>
internal sealed record UnitColumn(Covariate Column, int Equation);

/// <summary>
/// Sorts a group's terms into directions. All terms that are constant within a unit share one direction and are told apart
/// after integration, so means and first-period values cost nothing per node.
/// </summary>
internal sealed class GroupLayout
{
    public GroupLayout(Group group)
    {
        var directions = new List<Direction>();
        var unitColumns = new List<UnitColumn>();
        List<int> termDirections = [],
            termColumns = [];
        var coefficients = new List<Coefficient>();
        RowColumns = new List<Covariate>[group.Equations.Count];
        for (var e = 0; e < RowColumns.Length; e++)
        {
            var equation = group.Equations[e];
            var singleRow = Array.TrueForAll(group.Units, unit => equation.Rows.Count(unit) <= 1);
            RowColumns[e] = [];
            foreach (var term in equation.Terms)
            {
                var varies = term.Column is { PerUnit: false } && !singleRow && term.Effect == 0;
                var direction = new Direction(e, term.Index, varies ? Place(RowColumns[e], term.Column!) : -1, term.Effect);
                termDirections.Add(Place(directions, direction));
                termColumns.Add(
                    varies || term.Column is null ? -1 : Place(unitColumns, new(term.Column, term.Column.PerUnit ? -1 : e))
                );
                coefficients.Add(term.Coefficient);
                LoadedIndexes = Math.Max(LoadedIndexes, term.Effect > 0 ? term.Index + 1 : 0);
                Effects = Math.Max(Effects, term.Effect);
            }
        }
        (GapStates, EndsInProbit) = (group.Equations[0].Gaps?.States ?? 0, group.Equations[^1].IsProbit);
        Directions = [.. directions];
        HasShape = group.Shape is not null;
        if (HasShape)
        {
            termDirections.Add(Directions.Length);
            termColumns.Add(-1);
            coefficients.Add(new(group.Shape));
        }
        UnitColumns = [.. unitColumns];
        TermDirections = [.. termDirections];
        TermColumns = [.. termColumns];
        Coefficients = [.. coefficients];
    }

    public Direction[] Directions { get; }

    /// <summary>The effect's shape parameter is one more direction, and one more term, after all the others.</summary>
    public bool HasShape { get; }

    public int DirectionCount => Directions.Length + (HasShape ? 1 : 0);

    /// <summary>For each equation, the columns that vary over a unit's rows.</summary>
    public List<Covariate>[] RowColumns { get; }

    public UnitColumn[] UnitColumns { get; }

    public int Equations => RowColumns.Length;

    public int Effects { get; }

    /// <summary>How many states are summed out in each unseen period; 0 if no gap is bridged.</summary>
    public int GapStates { get; }

    /// <summary>See <see cref="Equation.IsProbit"/>.</summary>
    public bool EndsInProbit { get; }

    /// <summary>How many leading indexes an effect enters.</summary>
    public int LoadedIndexes { get; }

    public Coefficient[] Coefficients { get; }

    public int[] TermDirections { get; }

    /// <summary>For each term, the unit column that multiplies its direction, or -1.</summary>
    public int[] TermColumns { get; }

    private static int Place<T>(List<T> items, T item)
    {
        if (!items.Contains(item))
        {
            items.Add(item);
        }
        return items.IndexOf(item);
    }
}
