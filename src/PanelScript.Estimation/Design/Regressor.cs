using System.Globalization;
using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>A variable under its time operator ("" or "L2", say), as it is or as the indicator of one level.</summary>
internal sealed record Factor(string Variable, string Time = "", double? Level = null, bool IsBaseLevel = false)
{
    /// <summary>The name under which its values are found: x, or L.x.</summary>
    public string Series => Time == "" ? Variable : $"{Time}.{Variable}";

    /// <summary>A factor's value where its series has this one; NaN if that is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ValueAt(double observed, double? level) =>
        !Observed.Is(observed) ? double.NaN
        : level is null ? observed
        : observed == level ? 1
        : 0;

    public string Name(bool interacted, bool omitted)
    {
        var kind = Level?.ToString(CultureInfo.InvariantCulture) ?? (interacted ? "c" : "");
        var operators =
            kind
            + (
                IsBaseLevel ? "b"
                : omitted ? "o"
                : ""
            )
            + Time;
        return operators == "" ? Variable : $"{operators}.{Variable}";
    }
}

/// <summary>
/// One column of a design: a product of factors. A base cell is listed among the coefficients, but not estimated.
/// </summary>
internal sealed record Regressor(IReadOnlyList<Factor> Factors, bool IsBase = false)
{
    /// <summary>Stata's column name: x, 2.race, 1L.y, 1.south#c.year.</summary>
    public string Name => NameWhen(omitted: IsBase);

    /// <summary>The name with no mark for a base level or an omitted column.</summary>
    public string Unmarked => new Regressor([.. Factors.Select(factor => factor with { IsBaseLevel = false })]).Name;

    public static Regressor Plain(string variable) => new([new(variable)]);

    /// <summary>The name, with Stata's mark o if the column was omitted.</summary>
    public string NameWhen(bool omitted) => string.Join('#', Factors.Select(factor => factor.Name(Factors.Count > 1, omitted)));

    /// <summary>
    /// Its value in every row; NaN where a factor is missing. A plain variable's own array is returned as it is.
    /// </summary>
    public double[] Values(Func<string, double[]> series)
    {
        if (Factors is [{ Level: null } only])
            return series(only.Series);
        Data.Interruption.ThrowIfRequested();
        var product = new double[series(Factors[0].Series).Length];
        Array.Fill(product, 1);
        foreach (var factor in Factors)
        {
            var values = series(factor.Series);
            for (var row = 0; row < product.Length; row++)
            {
                product[row] *= Factor.ValueAt(values[row], factor.Level);
            }
        }
        return product;
    }
}
