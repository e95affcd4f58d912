namespace PanelScript.Estimation;

/// <summary>
/// Adds coefficient × column to one index of the density. No column means a constant. With <paramref name="Effect"/> from 1 to 3,
/// the product also multiplies that standardised effect; a column then has a random slope.
/// </summary>
internal sealed record IndexTerm(int Index, Covariate? Column, Coefficient Coefficient, int Effect = 0);

/// <summary>Rows of a group's units that share their coefficients: the dynamic equation, say, or the first period's.</summary>
internal sealed class Equation(UnitRows rows, double[][] data)
{
    public UnitRows Rows { get; } = rows;

    /// <summary>The density's data columns, by row of the data set.</summary>
    public double[][] Data { get; } = data;

    /// <summary>Only a group's first equation may have gaps.</summary>
    public UnitGaps? Gaps { get; set; }

    /// <summary>The rows that hold outcomes that were seen.</summary>
    public UnitRows Seen { get; set; } = rows;

    /// <summary>
    /// It is a probit in its first data column, whatever the model's density. Only a group's last equation may be.
    /// </summary>
    public bool IsProbit { get; init; }

    public List<IndexTerm> Terms { get; } = [];

    /// <summary>The cut points of an ordered outcome, which take up the centring of index 0 where it has no constant.</summary>
    public IReadOnlyList<Parameter> Cuts { get; init; } = [];

    /// <summary>
    /// A loading times the effect's constant. What of it is not among the terms cannot be told from the intercept of index 0, and
    /// is taken off that when it is reported.
    /// </summary>
    public Coefficient? Absorbed { get; set; }

    public void Add(Parameter parameter, Covariate? column = null, int index = 0, int effect = 0) =>
        Terms.Add(new(index, column, new(parameter), effect));

    public void AddOffset(double[] values, int index = 0) => Terms.Add(new(index, new Covariate(values), Coefficient.One));
}
