namespace PanelScript.Estimation;

/// <summary>
/// Finds the maximum of a large sample in about three passes over it. A part of the units leads near the maximum and shows which
/// rules it needs. From there the likelihood is so nearly quadratic that the last step needs no pass of its own: the check of the
/// integration, which is made on all units, shows how far the result is from the maximum under a finer rule.
/// </summary>
internal static class Pilot
{
    // Squared distances in standard errors. The pilot's own noise is seven for each parameter.
    private const double NearEnough = 4,
        LastStep = 0.04;

    // At a parameter's own scale. With less, the pilot may have missed the few units that decide it.
    private const double LeastInformation = 10 * Stratum.PilotShare;

    private const int MostIterations = 30,
        MostFullIterations = 6;

    /// <summary>Null if the sample is small, or if a part of it shows no plain maximum.</summary>
    public static Maximum? Search(PanelLikelihood likelihood, double[] start, bool[] held, FitOptions options, double share)
    {
        if (!options.StartsFar || options.Integration != new Integration() || likelihood.Thinned is not { } thinned)
            return null;
        var trial = new IntegrationCheck(thinned, options.Integration, share);
        var near = new Ascent(thinned, held, options with { Tolerance = NearEnough, MostIterations = MostIterations }, trial).From(
            (double[])start.Clone()
        );
        if (!IsPlain(near, likelihood.Model, held))
            return null;

        var check = trial.Over(likelihood);
        var ascent = new Ascent(likelihood, held, options, check) { RulesAreTried = true };
        var newton = Maximum.NewtonFor(likelihood, held) with { Slack = check.Applies ? Ascent.AdaptiveSlack : 0 };
        if (!check.Applies)
            return ascent.From(near.Theta);

        var theta = Denoised(likelihood, thinned, check, newton, near.Theta);
        var close = (newton with { Tolerance = LastStep, MostIterations = MostFullIterations }).Maximize(
            point => likelihood.At(point, check.Rules),
            theta
        );
        if (!close.Converged || newton.Step(close.Theta, close.At) is not { } last)
            return ascent.From(close.Theta);
        var foreseen = close.At.Moved(Linear.Plus(last, -1, close.Theta));
        if (check.Confirm(last, foreseen, newton.Floors(last.Length)) is not { } at)
            return ascent.From(last);
        var optimum = new Optimum(last, at, Stop.Converged, [.. close.Path.DefaultIfEmpty(close.At.LogLikelihood), at.LogLikelihood]);
        return new(optimum, check.Rules, check.Report, new bool[last.Length]);
    }

    /// <summary>
    /// One pass over all units, under a coarser rule, removes the pilot's noise. The pilot in turn shows what that step owes to the
    /// coarser rule, and to the likelihood's not being quadratic.
    /// </summary>
    private static double[] Denoised(PanelLikelihood all, PanelLikelihood thinned, IntegrationCheck check, Newton newton, double[] theta)
    {
        var rough = all.At(theta, check.CoarserRules);
        if (!rough.IsFinite || newton.Step(theta, rough) is not { } next)
            return theta;
        var step = Linear.Plus(next, -1, theta);
        var foreseen = thinned.At(theta, check.CoarserRules).Moved(step);
        var corrected = rough.Moved(step).Plus(1, thinned.At(next, check.Rules)).Plus(-1, foreseen);
        return corrected.IsFinite ? newton.Step(next, corrected) ?? theta : theta;
    }

    /// <summary>Well inside every range, and sharply curved in every direction.</summary>
    private static bool IsPlain(Maximum maximum, PanelModel model, bool[] held)
    {
        if (!maximum.Optimum.Converged || maximum.AtBoundary.Contains(true) || maximum.Levelled.Contains(true))
            return false;
        var floors = Array.ConvertAll(model.Parameters, p =>
            held[p.Position] ? double.PositiveInfinity : LeastInformation / (p.Scale * p.Scale)
        );
        var factor = new Arrowhead(maximum.Optimum.At, floors);
        bool IsClear(Parameter p) =>
            factor.Pivots[p.Position] > 0 && (p.Role != Role.Deviation || Math.Abs(maximum.Theta[p.Position]) > 0.1 * p.Scale);
        return !factor.Indefinite && Array.TrueForAll(model.Parameters, p => held[p.Position] || IsClear(p));
    }
}
