namespace PanelScript.Estimation;

/// <summary>
/// Adds coefficient × column to one index of the density. No column means a constant. With <paramref name="Effect"/> 1 or 2,
/// the product also multiplies that standard normal effect, and the column must be one of units.
/// </summary>
internal sealed record IndexTerm(int Index, Covariate? Column, Coefficient Coefficient, int Effect = 0);

/// <summary>Rows of a group's units that share their coefficients: the dynamic equation, say, or the first period's.</summary>
internal sealed class Equation(UnitRows rows, double[][] data)
{
    public UnitRows Rows { get; } = rows;

    /// <summary>The density's data columns, by row of the data set.</summary>
    public double[][] Data { get; } = data;

    public List<IndexTerm> Terms { get; } = [];

    /// <summary>The cut points of an ordered outcome, which take up the centring of index 0 where it has no constant.</summary>
    public IReadOnlyList<Parameter> Cuts { get; init; } = [];

    /// <summary>
    /// A constant that belongs to index 0 but cannot be told from its intercept: the loading times the effect's constant.
    /// It is left out while fitting, and taken off the reported intercept.
    /// </summary>
    public Coefficient? Absorbed { get; set; }

    public void Add(Parameter parameter, Covariate? column = null, int index = 0, int effect = 0) =>
        Terms.Add(new(index, column, new(parameter), effect));

    public void AddOffset(double[] values, int index = 0) => Terms.Add(new(index, new Covariate(values), Coefficient.One));
}
