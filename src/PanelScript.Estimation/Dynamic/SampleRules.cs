namespace PanelScript.Estimation;

internal enum Grouping
{
    /// <summary>The same first and last period.</summary>
    Subpanel,

    /// <summary>The same first period.</summary>
    Entry,

    /// <summary>The same number of periods seen.</summary>
    Length,
    None,
    Variable,
}

internal enum Balance
{
    None,
    Units,
    Periods,
}

/// <summary>What becomes of a unit with gaps.</summary>
internal enum GapRule
{
    Longest,
    Drop,

    /// <summary>Each unbroken spell is a unit.</summary>
    Split,

    /// <summary>The spell runs from the first period seen to the last, and holds only the rows that are seen.</summary>
    Bridge,
}

/// <summary>How spells and groups are chosen.</summary>
internal sealed record SampleRules
{
    public int MinPeriods { get; init; } = 3;

    public int MinUnits { get; init; } = 30;

    public GapRule Gaps { get; init; }

    /// <summary>Small groups are kept, for <see cref="SpellSample.Pool"/> to merge.</summary>
    public bool Pools { get; init; }

    public Balance Balance { get; init; }

    public Grouping Grouping { get; init; }
}

internal enum Exclusion
{
    MissingValues,
    Gaps,
    ShortSpell,
    Unbalanced,
    SmallGroup,
}

/// <summary>What was left out for one reason: whole units, and all rows, of those units or of others.</summary>
internal sealed class LeftOut(Exclusion reason)
{
    public Exclusion Reason { get; } = reason;

    public int Units { get; set; }

    public int Rows { get; set; }
}

/// <summary>A column that must be constant within units, under the name that an error gives it.</summary>
internal sealed record UnitVariable(string Name, double[] Values)
{
    /// <summary>Its value for each unit.</summary>
    public double[] ByUnit(UnitRows units, double[] ids)
    {
        var values = new double[units.Units];
        for (var unit = 0; unit < values.Length; unit++)
        {
            var rows = units[unit];
            values[unit] = Observed.IsConstant(Values, rows)
                ? Values[rows[0]]
                : throw new EstimationException(
                    EstimationException.BadData,
                    FormattableString.Invariant($"{Name} must be constant within units, but it varies in unit {ids[rows[0]]}")
                );
        }
        return values;
    }
}
