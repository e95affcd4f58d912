using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A direction in which the quadrature loop differentiates: one index of one equation, times a column that varies over the rows
/// (or none, -1), times an effect (or none, 0).
/// </summary>
internal sealed record Direction(int Equation, int Index, int RowColumn, int Effect);

/// <summary>A column of unit values. A row column counts as one in an equation that has a single row for each unit.</summary>
internal sealed record UnitColumn(Covariate Column, int Equation);

/// <summary>A posterior moment that the Hessian needs: of one curvature of the density, times two effects (0 for none).</summary>
internal sealed record Moment(int Curvature, int First, int Second);

/// <summary>
/// Sorts a group's terms into directions. All terms that are constant within a unit share one direction and are told apart
/// after integration, so means and first-period values cost nothing per node.
/// </summary>
internal sealed class GroupLayout
{
    private readonly int curvatures;
    private readonly int[] momentPlaces;

    public GroupLayout(Group group, PanelModel model, RareTerms? rare)
    {
        Rare = rare;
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
            var terms = e == 0 && rare is not null ? OrdinaryTerms(equation, rare) : equation.Terms;
            foreach (var term in model.MassPoints?.AtEachPoint(terms) ?? terms)
            {
                var varies = term.Column is { PerUnit: false } && !singleRow;
                var direction = new Direction(e, term.Index, varies ? Place(RowColumns[e], term.Column!) : -1, term.Effect);
                termDirections.Add(Place(directions, direction));
                termColumns.Add(
                    varies || term.Column is null ? -1 : Place(unitColumns, new(term.Column, term.Column.PerUnit ? -1 : e))
                );
                coefficients.Add(term.Coefficient);
                Effects = Math.Max(Effects, term.Effect);
            }
        }
        FirstSlot = directions.Count;
        foreach (var slot in rare?.Slots ?? [])
            directions.Add(new(0, 0, Place(RowColumns[0], slot), 0));
        (GapStates, EndsInProbit) = (group.Equations[0].Gaps?.States ?? 0, group.Equations[^1].IsProbit);
        (Directions, HasAutocorrelation) = ([.. directions], model.HasAutocorrelation);
        foreach (var shape in model.MassPoints?.LogOdds ?? (group.Shape is null ? [] : [group.Shape]))
        {
            termDirections.Add(Directions.Length + Shapes++);
            termColumns.Add(-1);
            coefficients.Add(new(shape));
        }
        UnitColumns = [.. unitColumns];
        TermDirections = [.. termDirections];
        TermColumns = [.. termColumns];
        Coefficients = [.. coefficients];

        var plain = directions.ConvertAll(direction => direction with { Effect = 0 });
        var channels = plain.Where((_, d) => directions[d].Effect > 0).Distinct().ToList();
        channels.Sort((a, b) => a.Equation != b.Equation ? a.Equation - b.Equation : a.Index - b.Index);
        (ChannelOf, Twins) = (new int[Directions.Length], new int[Directions.Length]);
        for (var d = 0; d < Directions.Length; d++)
            (ChannelOf[d], Twins[d]) = (Directions[d].Effect == 0 ? -1 : channels.IndexOf(plain[d]), plain.IndexOf(plain[d]));
        Channels = [.. channels];

        curvatures = model.Density.Curvatures;
        momentPlaces = new int[Triangle.Size(Effects + 1) * curvatures];
        Moments = NeededMoments(areIndicators: model.MassPoints is not null);
        CurvatureRuns = CurvatureRun.Covering(this);
        TermCells = new int[Triangle.Size(TermDirections.Length)];
        for (int p = 0, cell = 0; p < TermDirections.Length; p++)
        {
            for (var q = 0; q <= p; q++)
                TermCells[cell++] = Triangle.Position(TermDirections[p], TermDirections[q]);
        }
    }

    public Direction[] Directions { get; }

    /// <summary>Null for most models. Their level is the first term.</summary>
    public RareTerms? Rare { get; }

    /// <summary>The direction of the first of <see cref="RareTerms.Slots"/>.</summary>
    public int FirstSlot { get; }

    /// <summary>For each direction, the first that differs from it only in the effect.</summary>
    public int[] Twins { get; }

    /// <summary>Where the effects enter: their directions without the effect, by equation and index.</summary>
    public Direction[] Channels { get; }

    /// <summary>For each direction, its channel; -1 if it has no effect.</summary>
    public int[] ChannelOf { get; }

    public Moment[] Moments { get; }

    public CurvatureRun[] CurvatureRuns { get; }

    /// <summary>Each parameter of the effects' own law is one more direction, and one more term, after all the others.</summary>
    public int Shapes { get; }

    public int DirectionCount => Directions.Length + Shapes;

    /// <summary>For each equation, the columns that vary over a unit's rows.</summary>
    public List<Covariate>[] RowColumns { get; }

    public UnitColumn[] UnitColumns { get; }

    public int Equations => RowColumns.Length;

    /// <summary>With mass points, there is one for each: the indicator of that point.</summary>
    public int Effects { get; }

    /// <summary>How many states are summed out in each unseen period; 0 if no gap is bridged.</summary>
    public int GapStates { get; }

    /// <summary>See <see cref="Equation.IsProbit"/>.</summary>
    public bool EndsInProbit { get; }

    /// <inheritdoc cref="PanelModel.HasAutocorrelation"/>
    public bool HasAutocorrelation { get; }

    public Coefficient[] Coefficients { get; }

    public int[] TermDirections { get; }

    /// <summary>For each cell of the terms' triangle, that of their directions.</summary>
    public int[] TermCells { get; }

    /// <summary>For each term, the unit column that multiplies its direction, or -1.</summary>
    public int[] TermColumns { get; }

    /// <summary>The place among <see cref="Moments"/> of the one for two directions of an equation; -1 if it is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MomentOf(Direction a, Direction b) => momentPlaces[Slot(a, b)];

    private static List<IndexTerm> OrdinaryTerms(Equation equation, RareTerms rare)
    {
        var apart = rare.Terms.ToHashSet(ReferenceEqualityComparer.Instance);
        return [new(0, null, Coefficient.One), .. equation.Terms.Where(term => !apart.Contains(term))];
    }

    private static int Place<T>(List<T> items, T item)
    {
        if (!items.Contains(item))
        {
            items.Add(item);
        }
        return items.IndexOf(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slot(Direction a, Direction b) =>
        (Triangle.Position(a.Effect, b.Effect) * curvatures) + Triangle.Position(a.Index, b.Index);

    /// <param name="areIndicators">Each effect is its own square, and the product of two is 0.</param>
    private Moment[] NeededMoments(bool areIndicators)
    {
        var (kinds, moments) = (new List<Direction>(), new List<Moment>());
        foreach (var direction in Directions)
            Place(kinds, direction with { RowColumn = -1 });
        foreach (var a in kinds)
        {
            foreach (var b in kinds.FindAll(b => b.Equation == a.Equation && b.Effect <= a.Effect))
            {
                momentPlaces[Slot(a, b)] =
                    areIndicators && b.Effect > 0 && b.Effect != a.Effect
                        ? -1
                        : Place(moments, new(Triangle.Position(a.Index, b.Index), a.Effect, areIndicators ? 0 : b.Effect));
            }
        }
        return [.. moments];
    }
}
