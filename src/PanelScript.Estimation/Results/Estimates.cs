namespace PanelScript.Estimation;

/// <summary>A column name of e(b). Scalars such as /cut1 have the equation "/".</summary>
internal sealed record CoefficientName(string Equation, string Name)
{
    public const string Constant = "_cons",
        Scalars = "/";

    public static CoefficientName Scalar(string name) => new(Scalars, name);

    public override string ToString() =>
        Equation switch
        {
            "" => Name,
            Scalars => Scalars + Name,
            _ => $"{Equation}:{Name}",
        };
}

internal enum Status
{
    Estimated,

    /// <summary>A factor's base level: 0 by definition.</summary>
    Base,

    /// <summary>Collinear with other terms, and held at 0.</summary>
    Omitted,

    /// <summary>The likelihood is flat in it, as when it predicts outcomes perfectly. It is reported as 0.</summary>
    NotIdentified,

    /// <summary>It ran off to infinity, and keeps the value at which the search left it.</summary>
    Unbounded,

    /// <summary>At the edge of its range, as σ = 0 is, and held there for the standard errors.</summary>
    Boundary,

    /// <summary>Fixed by the model, as a first loading is.</summary>
    Constrained,
}

/// <summary>A coefficient as users see it, written in the fit's own parameters.</summary>
internal sealed record Reported(CoefficientName Name, Quantity Quantity, Status Status = Status.Estimated);

internal static class ReportedValues
{
    public static Dictionary<CoefficientName, double> Values(this IEnumerable<Reported> coefficients) =>
        coefficients.DistinctBy(known => known.Name).ToDictionary(known => known.Name, known => known.Quantity.Value);
}

/// <summary>Named coefficients with their covariance: e(b) and e(V). Only those that were estimated have a variance.</summary>
internal sealed record Estimates(CoefficientName[] Names, double[] B, Square V, Status[] Statuses)
{
    public static Estimates Of(IReadOnlyList<Reported> coefficients, Square covariance)
    {
        var count = coefficients.Count;
        var estimates = new Estimates(new CoefficientName[count], new double[count], covariance, new Status[count]);
        var quantities = new Quantity[count];
        for (var k = 0; k < count; k++)
        {
            var (name, quantity, status) = coefficients[k];
            quantities[k] = status switch
            {
                Status.Estimated => quantity,
                Status.Boundary or Status.Constrained or Status.Unbounded => quantity.Value,
                _ => 0,
            };
            (estimates.Names[k], estimates.B[k], estimates.Statuses[k]) = (name, quantities[k].Value, status);
        }
        return estimates with { V = Quantity.Covariance(quantities, covariance) };
    }

    public double StandardError(int position) => Math.Sqrt(Math.Max(0, V[position, position]));
}
