using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A group's terms in <see cref="RareColumns"/>. A unit has few of them, so the engine sees only that many columns, its slots,
/// and which term fills a slot differs from unit to unit. Their centring is one more term, the level, which is constant.
/// </summary>
internal sealed class RareTerms
{
    private readonly List<int>?[] ofUnit;

    private RareTerms(IndexTerm[] terms, List<int>?[] ofUnit, Covariate[] slots) =>
        (Terms, this.ofUnit, Slots) = (terms, ofUnit, slots);

    /// <summary>Of index 0 of the first equation.</summary>
    public IndexTerm[] Terms { get; }

    /// <summary>Scaled, but not centred.</summary>
    public Covariate[] Slots { get; }

    /// <summary>For each group; null where it has too few, or a unit has a large part of them.</summary>
    public static RareTerms?[] Of(PanelModel model)
    {
        // Groups have no unit or row in common, so they share this memory.
        var (ofUnit, slots) = (new Lazy<List<int>?[]>(() => new List<int>?[model.Units]), new List<Covariate>());
        return
        [
            .. model.Groups.Select(group =>
                group.Equations[0].Terms.Count < RareColumns.Fewest ? null : Of(group, ofUnit.Value, slots)
            ),
        ];
    }

    /// <summary>The terms that fill a unit's first slots.</summary>
    public List<int>? Filling(int unit) => ofUnit[unit];

    private static RareTerms? Of(Group group, List<int>?[] ofUnit, List<Covariate> slots)
    {
        var equation = group.Equations[0];
        if (equation.Gaps is not null)
            return null;
        var rows = equation.Rows.RowsOf(group.Units);
        int[] owners = [.. group.Units.SelectMany(unit => Enumerable.Repeat(unit, equation.Rows.Count(unit)))];
        var (terms, byRow, byUnit) = (new List<IndexTerm>(), new RareColumns(rows), new RareColumns(owners));
        foreach (var term in equation.Terms)
        {
            Data.Interruption.ThrowIfRequested();
            if (term is not { Index: 0, Effect: 0, Column: { } column, Coefficient: { Parameter: not null, Times: null } })
                continue;
            if ((column.PerUnit ? byUnit : byRow).CellsOf(column.Column) is not { At: var places })
                continue;
            foreach (var place in places)
            {
                if ((ofUnit[owners[place]] ??= []) is var own && (own.Count == 0 || own[^1] != terms.Count))
                    own.Add(terms.Count);
            }
            terms.Add(term);
        }
        var most = group.Units.Max(unit => ofUnit[unit]?.Count ?? 0);
        if (terms.Count < Math.Max(RareColumns.Fewest, 3 * most))
            return null;
        while (slots.Count < most)
            slots.Add(new(new double[equation.Data[0].Length]));
        foreach (var unit in group.Units)
        {
            foreach (var (slot, term) in (ofUnit[unit] ?? []).Index())
            {
                var column = terms[term].Column!;
                foreach (var row in equation.Rows[unit])
                    slots[slot].Values[row] = column.Column[column.PerUnit ? unit : row] / column.Spread;
            }
        }
        return new([.. terms], ofUnit, [.. slots.Take(most)]);
    }
}

/// <summary>
/// The derivatives in the rare terms, unit by unit, as one block found them. Each filled slot has its slope, its cross
/// derivative with each ordinary term, and that with each earlier slot and itself.
/// </summary>
internal sealed class RareSums
{
    public List<int> Units { get; } = [];

    public List<double> Values { get; } = [];

    /// <summary>Adds them up by term.</summary>
    /// <param name="crossed">For each rare term, a row over the ordinary ones.</param>
    /// <param name="places">Each rare term's place in the gradient and the information.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(RareTerms rare, int[] places, double[] gradient, Square information, double[][] crossed)
    {
        var next = 0;
        foreach (var unit in Units)
        {
            var terms = rare.Filling(unit)!;
            for (var slot = 0; slot < terms.Count; slot++)
            {
                var (place, row) = (places[terms[slot]], crossed[terms[slot]]);
                gradient[place] += Values[next++];
                for (var term = 0; term < row.Length; term++)
                    row[term] += Values[next++];
                for (var earlier = 0; earlier < slot; earlier++, next++)
                {
                    information[place, places[terms[earlier]]] -= Values[next];
                    information[places[terms[earlier]], place] -= Values[next];
                }
                information[place, place] -= Values[next++];
            }
        }
    }
}
