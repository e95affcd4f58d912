namespace PanelScript.Estimation;

/// <summary>
/// The deviations of a selection model's two unit effects, and their correlation. Null stands for what the model lacks.
/// </summary>
internal sealed record EffectCovariance(Estimate? Selection, Estimate? Outcome, Estimate? Correlation)
{
    public Quantity Covariance => Correlation is null ? 0 : Correlation.Quantity * Selection!.Quantity * Outcome!.Quantity;

    /// <summary>The selection's effect is a z1, and the outcome's is link z1 + b z2.</summary>
    public static EffectCovariance OfCholesky(PanelFit fit, Parameter? a, Parameter? b, Parameter? link)
    {
        if (a is null || b is null || link is null)
            return new(Deviation(fit, a), Deviation(fit, b), null);
        var factor = new EffectFactor([[a], [link, b]]);
        return new(factor.Deviation(fit, 0), factor.Deviation(fit, 1), factor.Correlation(fit, 1, 0));
    }

    public static EffectCovariance OfAngle(PanelFit fit, Parameter a, Parameter b, Parameter angle)
    {
        var sign = Math.Sign(fit[a].Value * fit[b].Value);
        return new(
            Deviation(fit, a),
            Deviation(fit, b),
            new(fit[angle].Tanh() * sign, sign == 0 ? Status.NotIdentified : fit.StatusOf(angle))
        );
    }

    private static Estimate? Deviation(PanelFit fit, Parameter? parameter) =>
        parameter is null ? null : new(fit[parameter].Abs(), fit.StatusOf(parameter));
}
