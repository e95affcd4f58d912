using System.Globalization;

namespace PanelScript.Estimation;

/// <summary>A kind of outcome: its density, its support, and the parameters that come with it.</summary>
internal abstract class Family(string name, Density density)
{
    public string Name { get; } = name;

    public Density Density { get; } = density;

    /// <summary>The unit effect is a gamma factor on the mean, and not a normal term of the index.</summary>
    public bool GammaEffect { get; init; }

    /// <summary>The density for errors that are an AR(1); null unless they are normal and only their interval is seen.</summary>
    public virtual Density? Autocorrelated => null;

    /// <summary>Checks an outcome in the rows to be modelled, and prepares it for the density.</summary>
    public abstract Outcome Bind(string variable, double[] values, int[] rows);

    /// <summary>Refuses values that the family cannot have. <see cref="Bind"/> does so for the rows that it is given.</summary>
    public virtual void CheckSupport(string variable, double[] values, int[] rows) { }

    /// <summary>Refuses an outcome with values outside the support, and names the first few of them.</summary>
    public void RequireSupport(
        string variable,
        double[] values,
        int[] rows,
        Predicate<double> inside,
        string support,
        string hint
    )
    {
        var first = 0;
        while (first < rows.Length && inside(values[rows[first]]))
            first++;
        if (first == rows.Length)
            return;
        var outside = Observed.Levels(values, Array.FindAll(rows, row => !inside(values[row])));
        var shown = string.Join(", ", outside.Take(5).Select(value => value.ToString("G7", CultureInfo.InvariantCulture)));
        throw new EstimationException(
            EstimationException.BadData,
            $"family({Name}) needs an outcome that is {support}, but "
                + $"{variable} takes {shown}{(outside.Length > 5 ? ", ..." : "")}"
                + $" (first in observation {rows[first] + 1})",
            hint
        );
    }

    public static void RequireVariation(string variable, double[] values, int[] rows)
    {
        if (!Observed.IsConstant(values, rows))
            return;
        throw new EstimationException(
            EstimationException.NoObservations,
            string.Create(
                CultureInfo.InvariantCulture,
                $"outcome does not vary: {variable} is {values[rows[0]]:G7} in every modelled row"
            ),
            "check the outcome's coding, and any if condition"
        );
    }
}
