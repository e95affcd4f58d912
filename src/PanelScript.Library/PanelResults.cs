using PanelScript.Commands.Models;
using PanelScript.Data;
using PanelScript.Estimation;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>A fit's coefficients and stored scalars. Later commands do not change it.</summary>
public sealed class PanelResults
{
    private readonly Estimates _estimates;

    internal PanelResults(EstimationResults results)
    {
        _estimates = results.Estimates();
        Names = Array.ConvertAll(_estimates.Names, name => name.ToString());
        Scalars = results.Scalars.ToDictionary(
            scalar => scalar.Key,
            scalar => Missing.Is(scalar.Value) ? double.NaN : scalar.Value
        );
    }

    /// <summary>The coefficients' names, with their equations.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The scalars of e(), such as N, ll and converged.</summary>
    public IReadOnlyDictionary<string, double> Scalars { get; }

    /// <summary>A coefficient, named as in <c>_b[]</c>: <c>L.y</c>, or <c>eta1:y_0</c>.</summary>
    public double Coefficient(string name) => _estimates.B[PositionOf(name)];

    /// <summary>A coefficient's standard error.</summary>
    public double StandardError(string name) => _estimates.StandardError(PositionOf(name));

    /// <summary>The covariance of two coefficients.</summary>
    public double Covariance(string first, string second) => _estimates.V[PositionOf(first), PositionOf(second)];

    private int PositionOf(string name) =>
        CoefficientNames.Find(_estimates.MatrixNames(), name, abbreviations: false) is >= 0 and var position
            ? position
            : throw new PanelScriptException(111, $"coefficient {name} not found; the fit has {string.Join(", ", Names)}");
}
