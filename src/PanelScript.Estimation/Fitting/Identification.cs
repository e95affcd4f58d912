namespace PanelScript.Estimation;

/// <summary>Decides from X'X which parameters the design cannot tell apart, and which of them to omit.</summary>
internal sealed class Identification
{
    // A column whose standardised values have a smaller sum of squares is 0.
    private const double Empty = 1e-14;

    // A smaller move along a flat direction is rounding.
    private const double Involved = 1e-6;

    private readonly PanelModel model;
    private readonly Stratum[] strata;
    private readonly Derivatives crossProducts;

    public Identification(PanelLikelihood likelihood)
    {
        (model, strata) = (likelihood.Model, likelihood.Strata);
        crossProducts = likelihood.CrossProducts(model.Starts());
        Omitted = new bool[model.Parameters.Length];

        // A group's term that its other terms explain goes in that group alone. A regressor goes if the other regressors and
        // the groups' constants explain it.
        OmitPassedOver(hold: _ => false, among: parameter => parameter.Group != Parameter.Common);
        OmitPassedOver(
            hold: parameter => parameter.Group != Parameter.Common && parameter.Role != Role.Intercept,
            among: IsCommon
        );
        while (PassedOver(Factor(crossProducts, _ => false), IsCommon).FirstOrDefault() is { } regressor)
        {
            OmitRivals(regressor);
        }
    }

    public bool[] Omitted { get; }

    public double[] Diagonal => crossProducts.Diagonal();

    /// <summary>What each parameter adds to X'X, in all groups or in one; 0 where the design says nothing about it.</summary>
    public double[] Pivots(int? group = null)
    {
        var parts = crossProducts.Parts.Where((_, s) => group is null || strata[s].Group == group);
        return Factor(new(Omitted.Length, model.CommonCount, [.. parts]), _ => false).Pivots;
    }

    private static bool IsCommon(Parameter parameter) => parameter.Group == Parameter.Common;

    private Arrowhead Factor(Derivatives design, Func<Parameter, bool> hold) =>
        new(
            design,
            Array.ConvertAll(model.Parameters, p =>
                Omitted[p.Position] || p.IsOfTheEffect || hold(p) ? double.PositiveInfinity : Empty
            )
        );

    private IEnumerable<Parameter> PassedOver(Arrowhead factor, Func<Parameter, bool> among) =>
        model.Parameters.Where(p => among(p) && !p.IsOfTheEffect && !Omitted[p.Position] && factor.Pivots[p.Position] == 0);

    private void OmitPassedOver(Func<Parameter, bool> hold, Func<Parameter, bool> among)
    {
        foreach (var parameter in PassedOver(Factor(crossProducts, hold), among))
        {
            Omitted[parameter.Position] = true;
        }
    }

    /// <summary>
    /// No group can tell this regressor from a term of its effect: keep the regressor, and omit that term wherever it rivals it.
    /// </summary>
    private void OmitRivals(Parameter regressor)
    {
        var flat = Factor(crossProducts, _ => false).FlatDirection(regressor.Position);
        var rivals = Array.FindAll(model.Parameters, p => p.Role == Role.EffectTerm && Math.Abs(flat[p.Position]) > Involved);
        foreach (var parameter in rivals.Length == 0 ? [regressor] : Array.FindAll(rivals, p => SameTerm(p, rivals[^1])))
        {
            Omitted[parameter.Position] = true;
        }
    }

    private static bool SameTerm(Parameter a, Parameter b) =>
        a.Name.Name == b.Name.Name
        && a.Name.Equation.AsSpan().TrimEnd("0123456789").SequenceEqual(b.Name.Equation.AsSpan().TrimEnd("0123456789"));
}
