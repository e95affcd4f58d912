namespace PanelScript.Estimation;

/// <summary>
/// Looks for a higher maximum from a model's other starts. Each is first followed for a few iterations under a coarse rule, and
/// in earnest only if it leads somewhere else that is about as high.
/// </summary>
internal sealed class Restarts(double[] origin, FitOptions options)
{
    private const int TrialIterations = 12,
        MostRounds = 3;

    // In log likelihood: as near as two trials come to one maximum, how far a coarse rule may understate another, and a real
    // gain.
    private const double Same = 0.1,
        Understatement = 2,
        LeastGain = 0.05,
        GainThatMovesCommon = 10;

    // Of the integration's tolerance. With the looseness of a rough search, it leaves an error below the least gain.
    private const double RoughShare = 0.15;

    // A maximum within this of the highest would pass a likelihood-ratio test. It is another if a common parameter is this far
    // off.
    private const double RivalGap = 3,
        Apart = 0.2;

    // A squared distance in standard errors, beyond twice the number of coefficients.
    private const double Disagreement = 12;

    private readonly List<Maximum> others = [];
    private bool triedAllUnits;

    /// <summary>The highest maximum from the first start, the model's others and any second opinion.</summary>
    public static Maximum Find(PanelLikelihood likelihood, double[] start, bool[] held, FitOptions options, double share = 1)
    {
        var first = Around(likelihood, start, held, options, share);
        if (options.SecondOpinion is not { } opinion || options.MostIterations < TrialIterations)
            return first;
        var model = likelihood.Model;
        var isGiven = Array.ConvertAll(model.Parameters, p =>
            p.Group == Parameter.Common && !held[p.Position] && opinion.ContainsKey(p.Name)
        );
        var other = Array.ConvertAll(model.Parameters, p => isGiven[p.Position] ? opinion[p.Name] : start[p.Position]);
        var gap = Array.ConvertAll(Data.Rows.All(model.CommonCount), k => isGiven[k] ? other[k] - first.Theta[k] : 0);
        var floors = Maximum.NewtonFor(likelihood, [.. held.Zip(first.AtBoundary, (a, b) => a || b)]).Floors(held.Length);
        var distance = Linear.Dot(gap, new Arrowhead(first.Optimum.At, floors, concave: true).Profiled.Times(gap));
        if (Math.Abs(distance) < Disagreement + (2 * isGiven.Count(given => given)))
            return first;

        // The groups must first adapt to those coefficients, or the search just goes back.
        other = WithLoadingsHeld(likelihood, other, [.. held.Zip(isGiven, (a, b) => a || b)], options);
        var second = Around(likelihood, other, held, options with { KeepsStarts = true }, share);
        var gain = Height(second) - Height(first);
        if (second.Optimum.Converged && gain > LeastGain)
            return second with { GainFromRestarts = first.Optimum.Converged ? first.GainFromRestarts + gain : 0 };
        likelihood.At(first.Theta, first.Rules); // for the posterior means
        return first;
    }

    private static Maximum Around(PanelLikelihood likelihood, double[] start, bool[] held, FitOptions options, double share)
    {
        var model = likelihood.Model;
        var first = Maximum.Find(
            likelihood,
            options.From is null && !options.KeepsStarts ? WithLoadingsHeld(likelihood, start, held, options) : start,
            held,
            options with { StartsFar = options.From is null && !options.StaysNear && options.MostIterations > TrialIterations },
            share
        );
        if (
            model.OtherStarts.Count == 0
            || options.From is not null
            || options.StaysNear
            || options.MostIterations < TrialIterations
        )
            return first;
        if (likelihood.GroupCount == 1 && model.Groups.Count > 1 && first.Levelled.Contains(true))
            return first; // every start would creep along the same ridge

        var restarts = new Restarts(start, options);
        var movesCommon = model.OtherStarts.Any(other =>
            model.Parameters.Take(model.CommonCount).Any(p => !held[p.Position] && other(p) is not null)
        );
        var best = first;
        for (var round = 0; round < MostRounds; round++)
        {
            var higher =
                likelihood.GroupCount == 1 || movesCommon
                    ? restarts.Higher(likelihood, best.Theta, held, Height(best))
                    : restarts.ByGroup(likelihood, best, held);
            if (higher is null || Maximum.Find(likelihood, higher, held, options, share) is not { Optimum.Converged: true } found)
                break;
            var gain = Height(found) - Height(best);
            best = gain > 0 ? found : best;

            // Other groups may have higher maxima at the common coefficients that this one has led to.
            if (gain < GainThatMovesCommon || likelihood.GroupCount == 1)
                break;
        }
        if (restarts.triedAllUnits)
            likelihood.At(best.Theta, best.Rules); // for the posterior means
        var rival = restarts
            .others.Append(first)
            .Where(other => model.HasAutocorrelation && other.Optimum.Converged && Height(other) > Height(best) - RivalGap)
            .Where(other => AreApart(model, other.Theta, best.Theta))
            .MaxBy(Height);
        return best with
        {
            GainFromRestarts = first.Optimum.Converged ? Height(best) - Height(first) : 0,
            Rival = rival is null ? null : new(Math.Max(0, Height(best) - Height(rival)), NaturalScale.Of(model, rival.Theta)),
        };
    }

    private static bool AreApart(PanelModel model, double[] a, double[] b) =>
        model.Parameters.Take(model.CommonCount).Any(p => Math.Abs(a[p.Position] - b[p.Position]) > Apart * p.Scale);

    /// <summary>
    /// A loading on an effect whose σ is still wrong runs off to make up for it, and seldom comes back. So the rest is fitted
    /// first.
    /// </summary>
    private static double[] WithLoadingsHeld(PanelLikelihood likelihood, double[] start, bool[] held, FitOptions options)
    {
        var model = likelihood.Model;
        if (
            model.Effects != 1
            || !options.Settles
            || !Array.Exists(model.Parameters, p => p.Role == Role.Loading && !held[p.Position])
        )
            return start;
        var rules = likelihood.Everywhere(Rule.Rough(model));
        var newton = Maximum.NewtonFor(
            likelihood,
            Array.ConvertAll(model.Parameters, p => held[p.Position] || p.Role == Role.Loading)
        ) with
        {
            Tolerance = 1,
            MostIterations = Math.Min(TrialIterations, options.MostIterations),
            Slack = Ascent.AdaptiveSlack,
        };
        var thinned = likelihood.Thinned ?? likelihood;
        var theta = newton.Maximize(point => thinned.At(point, rules), start).Theta;

        // At σ = 0 a loading has no slope to follow.
        foreach (var deviation in model.Parameters.Where(p => p.Role == Role.Deviation && !held[p.Position]))
            theta[deviation.Position] = Math.Max(Math.Abs(theta[deviation.Position]), deviation.Scale / 5);
        return theta;
    }

    /// <summary>Given the common parameters, each group's highest maximum can be found alone.</summary>
    private double[]? ByGroup(PanelLikelihood likelihood, Maximum first, bool[] held)
    {
        var (model, theta, moved) = (likelihood.Model, (double[])first.Theta.Clone(), false);
        likelihood.ForEachGroup(Data.Rows.All(model.Groups.Count), (group, part) =>
        {
            var own = Array.ConvertAll(model.Parameters, p => p.Group != group || held[p.Position]);
            var height = first
                .Optimum.At.Parts.Where((_, s) => likelihood.Strata[s].Group == group)
                .Sum(one => one.LogLikelihood);
            if (
                Higher(part, first.Theta, own, height) is not { } higher
            )
                return;
            Array.Copy(higher, model.OwnStart(group), theta, model.OwnStart(group), model.OwnCount(group));
            moved = true;
        });
        return moved ? theta : null;
    }

    private static double Height(Maximum maximum) =>
        maximum.Optimum.Converged ? maximum.Optimum.At.LogLikelihood : maximum.Optimum.At.LogLikelihood - Understatement;

    /// <summary>
    /// A point near a higher maximum; null if no start leads above this height, which is that at <paramref name="theta"/>.
    /// </summary>
    private double[]? Higher(PanelLikelihood likelihood, double[] theta, bool[] held, double height)
    {
        var model = likelihood.Model;
        var rules = likelihood.Everywhere(
            options.Integration.Placement == Placement.TwoStep
                ? Rule.Of(Placement.TwoStep, options.Integration.Points!.Value, model.Effects)
                : Rule.Rough(model)
        );
        var newton = Maximum.NewtonFor(likelihood, held) with
        {
            Tolerance = Same / 2,
            MostIterations = TrialIterations,
            Slack = Ascent.AdaptiveSlack,
        };
        var rough = options with { MostIterations = 2 * TrialIterations, IsRough = true, Tolerance = LeastGain };
        var starts = model
            .OtherStarts.Select(other =>
                Array.ConvertAll(model.Parameters, p =>
                    held[p.Position] ? theta[p.Position] : other(p) ?? (p.Group == Parameter.Common ? theta : origin)[p.Position]
                )
            )
            .ToList();
        var thinned = likelihood.Thinned;
        if (model.HasAutocorrelation && options.KeepsStarts && model.Effects == 1 && model.MassPoints is null)
        {
            // The lag must first adapt to another autocorrelation, or that just goes back.
            var adapting = newton with
            {
                Held = Array.ConvertAll(model.Parameters, p => held[p.Position] || model.OtherStarts[0](p) is not null),
                Tolerance = 4,
                MostIterations = TrialIterations / 2,
            };
            starts = starts.ConvertAll(start =>
                adapting.Maximize(point => (thinned ?? likelihood).At(point, rules), start).Theta
            );
        }
        if (thinned is not null)
            starts = LeadingElsewhere(model, point => thinned.At(point, rules), theta, starts, newton);
        if (starts.Count == 0)
            return null;
        triedAllUnits = true;
        List<(double Top, double[] Theta)> reached = [(likelihood.At(theta, rules).LogLikelihood, theta)];
        double[]? best = null;
        foreach (var start in starts)
        {
            var at = likelihood.At(start, rules);
            if (!at.IsFinite)
                continue;
            var trial = newton.Maximize(point => likelihood.At(point, rules), start, at);
            var top = trial.At.LogLikelihood + (trial.Converged ? trial.Decrement / 2 : 0);
            bool IsKnown((double Top, double[] Theta) known) =>
                model.HasAutocorrelation
                    ? !AreApart(model, known.Theta, trial.Theta) && top < known.Top + Same
                    : Math.Abs(top - known.Top) < Same;
            var margin = (trial.Converged ? Same : Understatement) + (model.HasAutocorrelation ? RivalGap : 0);
            if (top < reached[0].Top - margin || reached.Exists(IsKnown))
                continue;
            reached.Add((top, trial.Theta));
            var found = Maximum.Find(likelihood, trial.Theta, held, rough, RoughShare);
            lock (others)
                others.Add(found);
            if (found.Optimum.At.LogLikelihood > height + LeastGain)
                (best, height) = (found.Theta, found.Optimum.At.LogLikelihood);
        }
        return best;
    }

    /// <summary>
    /// Follows the starts on a part of a large sample. One that comes to rest at the maximum that is known is dropped, and one
    /// that finds another is moved there. Any other is left as it was.
    /// </summary>
    private static List<double[]> LeadingElsewhere(
        PanelModel model,
        Func<double[], Derivatives> pilot,
        double[] theta,
        List<double[]> starts,
        Newton newton
    )
    {
        var patient = newton with { MostIterations = 2 * TrialIterations, Slack = Stratum.PilotShare * newton.Slack };
        var known = patient.Maximize(pilot, theta);
        double[]? Followed(double[] start) =>
            pilot(start) is not { IsFinite: true } at || patient.Maximize(pilot, start, at) is not { Converged: true } trial
                ? start
            : Math.Abs(trial.At.LogLikelihood - known.At.LogLikelihood) < Stratum.PilotShare * Same
            && !AreApart(model, trial.Theta, known.Theta)
                ? null
            : trial.Theta;
        return known.Converged ? [.. starts.Select(Followed).OfType<double[]>()] : starts;
    }
}
