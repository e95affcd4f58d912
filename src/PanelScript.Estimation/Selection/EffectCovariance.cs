namespace PanelScript.Estimation;

/// <summary>A number with what is known of it.</summary>
internal sealed record Estimate(Quantity Quantity, Status Status);

/// <summary>
/// The deviations of a selection model's two unit effects, and their correlation. Null stands for what the model lacks.
/// </summary>
internal sealed record EffectCovariance(Estimate? Selection, Estimate? Outcome, Estimate? Correlation)
{
    // A loading this small, beside a deviation that is held at 0, is 0 too.
    private const double Negligible = 1e-4;

    public Quantity Covariance => Correlation is null ? 0 : Correlation.Quantity * Selection!.Quantity * Outcome!.Quantity;

    /// <summary>The selection's effect is a z1, and the outcome's is link z1 + b z2.</summary>
    public static EffectCovariance OfCholesky(PanelFit fit, Parameter? a, Parameter? b, Parameter? link)
    {
        if (a is null || b is null || link is null)
            return new(Deviation(fit, a), Deviation(fit, b), null);
        var onlyLink = fit[b].Value == 0;
        var outcome =
            onlyLink && Math.Abs(fit[link].Value) < Negligible * link.Scale
                ? new Estimate(0, Status.Boundary)
                : new(
                    ((fit[link] * fit[link]) + (fit[b] * fit[b])).Sqrt(),
                    fit[a].Value == 0 || onlyLink ? Status.Estimated : fit.StatusOf(b)
                );
        var correlation =
            fit[a].Value == 0 || outcome.Status == Status.Boundary
                ? new Estimate(0, Status.NotIdentified)
                : new(fit[link] * Math.Sign(fit[a].Value) / outcome.Quantity, onlyLink ? Status.Boundary : fit.StatusOf(link));
        return new(Deviation(fit, a), outcome, correlation);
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
