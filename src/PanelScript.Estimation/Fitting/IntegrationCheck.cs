using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Chooses each stratum's rule, by comparing it with a finer one and refining where that would matter.</summary>
internal sealed class IntegrationCheck
{
    private const double CoefficientTolerance = 0.002,
        LogLikelihoodTolerance = 0.005,
        RelativeTolerance = 5e-7;
    private const int UnitsThatSetTheTolerance = 10_000;

    // The finer rule has an error too, so refining aims at half of each tolerance.
    private const double Margin = 0.5;

    // One rung nearly always cures so small an excess. The check that follows every change will tell.
    private const double NarrowExcess = 2;

    private readonly PanelLikelihood likelihood;
    private readonly bool refines;
    private readonly RuleLadder ladder;
    private readonly int[] rungs;
    private readonly Integration integration;
    private readonly double share,
        coefficientTolerance;

    /// <summary><paramref name="share"/> is this fit's part of the tolerances, where several fits are combined.</summary>
    public IntegrationCheck(PanelLikelihood likelihood, Integration integration, double share)
    {
        (this.likelihood, this.integration, this.share) = (likelihood, integration, share);
        var model = likelihood.Model;
        ladder = new(model);
        var exact = model.Effects == 0 || integration.Placement == Placement.Pooled;
        refines = !exact && integration.Points is null;

        // A rule that the user fixed is compared with one well above it.
        rungs = Array.ConvertAll(likelihood.Strata, stratum => !refines ? ladder.RungBelowReference(integration.Points ?? 1)
            : stratum.Stayers ? 1
            : 0);
        Rules = refines
            ? Array.ConvertAll(rungs, rung => ladder[rung])
            : likelihood.Everywhere(
                Rule.Of(integration.Placement, exact ? 1 : integration.Points!.Value, exact ? 0 : model.Effects)
            );
        Applies = !exact && integration.Placement != Placement.TwoStep && (model.MassPoints is null || model.HasAutocorrelation);
        coefficientTolerance =
            CoefficientTolerance
            * Math.Sqrt(share * Math.Max(1, (model.Weights?.Sum() ?? model.Units) / UnitsThatSetTheTolerance));
    }

    public Rule[] Rules { get; }

    /// <summary>False where there is no integral, or no finer rule in the same parameters.</summary>
    public bool Applies { get; }

    public IntegrationReport? Report { get; private set; }

    /// <summary>
    /// How near a maximum, in squared standard errors, it is of any use to get. That is 0 unless even the finest rule has failed.
    /// </summary>
    public double Resolution =>
        refines && Report is { Accurate: false } report && Array.IndexOf(rungs, ladder.Top - 1) >= 0
            ? Math.Pow(Math.Min(report.CoefficientError, 1) / 100, 2)
            : 0;

    public Rule[] CoarserRules => Array.ConvertAll(rungs, ladder.Below);

    /// <summary>A check for some or all of the groups, which starts from the rules that this one has reached.</summary>
    public IntegrationCheck Over(PanelLikelihood part)
    {
        var own = new IntegrationCheck(part, integration, share * part.GroupCount / likelihood.GroupCount);
        for (var s = 0; s < own.rungs.Length; s++)
        {
            var place = Array.IndexOf(likelihood.Strata, part.Strata[s]);
            (own.rungs[s], own.Rules[s]) = (rungs[place], Rules[place]);
        }
        return own;
    }

    /// <summary>Takes over the rules that one group's check has reached. Safe for different groups at once.</summary>
    public void Adopt(IntegrationCheck own)
    {
        for (var s = 0; s < own.rungs.Length; s++)
        {
            var place = Array.IndexOf(likelihood.Strata, own.likelihood.Strata[s]);
            (rungs[place], Rules[place]) = (own.rungs[s], own.Rules[s]);
        }
    }

    /// <summary>
    /// Refines until the rules pass at this point. Returns the likelihood under the new rules, or null if they stand.
    /// </summary>
    /// <param name="looseness">What the tolerances are multiplied by, while the optimum is still far.</param>
    public Derivatives? Refine(double[] theta, Derivatives at, double[] floors, double looseness) =>
        Refine(theta, at, Finer(theta), floors, looseness);

    /// <summary>
    /// Checks a likelihood that was foreseen and not computed, so that any error of foresight counts as one of integration.
    /// Returns it with the curvature at this point, or null if the rules had to be refined.
    /// </summary>
    public Derivatives? Confirm(double[] theta, Derivatives foreseen, double[] floors)
    {
        var finer = Finer(theta);
        var at = new Derivatives(
            theta.Length,
            foreseen.Common,
            [.. foreseen.Parts.Zip(finer, (part, exact) => part with { Information = exact.Information })]
        );
        return at.IsFinite && Refine(theta, at, finer, floors, looseness: 1) is null && Report!.Accurate ? at : null;
    }

    private Contribution[] Finer(double[] theta) => likelihood.At(theta, Array.ConvertAll(rungs, rung => ladder[rung + 1])).Parts;

    private Derivatives? Refine(double[] theta, Derivatives at, Contribution[] finer, double[] floors, double looseness)
    {
        var factor = new Arrowhead(at, floors, concave: true);
        var parts = (Contribution[])at.Parts.Clone();
        var logTolerance = Math.Max(LogLikelihoodTolerance * share, RelativeTolerance * Math.Abs(at.LogLikelihood));
        var all = Rows.All(parts.Length);
        double Excess(int[] strata)
        {
            var (log, coefficient) = Errors(at, factor, parts, finer, strata);
            return Math.Max(log / logTolerance, coefficient / coefficientTolerance) / looseness;
        }

        var changed = false;
        while (refines)
        {
            var open = Array.FindAll(all, s => rungs[s] < ladder.Top - 1);
            if (!(Excess(open) > Margin))
            {
                break;
            }
            var excesses = Array.ConvertAll(all, s => rungs[s] < ladder.Top - 1 ? Excess([s]) : 0);
            var worst = excesses.Max();
            var refined = Array.FindAll(open, s => excesses[s] >= 0.4 * worst);
            foreach (var s in refined)
            {
                (Rules[s], parts[s]) = (ladder[++rungs[s]], finer[s]);
            }
            if (worst < NarrowExcess)
            {
                return new(theta.Length, at.Common, parts);
            }
            var subset = likelihood with { Strata = Array.ConvertAll(refined, s => likelihood.Strata[s]) };
            var finest = subset.At(theta, Array.ConvertAll(refined, s => ladder[rungs[s] + 1])).Parts;
            for (var k = 0; k < refined.Length; k++)
            {
                finer[refined[k]] = finest[k];
            }
            changed = true;
        }
        var (logError, coefficientError) = Errors(at, factor, parts, finer, all);
        Report = new(
            Rules.Min(rule => rule.Points),
            Rules.Max(rule => rule.Points),
            logError,
            coefficientError,
            logTolerance,
            coefficientTolerance
        );
        return changed ? new(theta.Length, at.Common, parts) : null;
    }

    /// <summary>
    /// The errors of some strata. The second bounds the move of every linear combination of one group's coefficients.
    /// </summary>
    private static (double LogLikelihood, double Coefficient) Errors(
        Derivatives at,
        Arrowhead factor,
        Contribution[] parts,
        Contribution[] finer,
        int[] strata
    )
    {
        double log = 0,
            own = 0;
        var efficient = new double[at.Common];
        var changes = new double[at.Blocks.Length][];
        foreach (var s in strata)
        {
            log += Math.Abs(finer[s].LogLikelihood - parts[s].LogLikelihood);
            var block = Array.FindIndex(at.Blocks, block => block.OwnStart == parts[s].OwnStart && block.Size == parts[s].Size);
            Linear.AddScaled(
                changes[block] ??= new double[parts[s].Size],
                1,
                Linear.Plus(finer[s].Gradient, -1, parts[s].Gradient)
            );
        }
        for (var block = 0; block < changes.Length; block++)
        {
            if (changes[block] is { } change)
            {
                own = Math.Max(own, factor.OwnQuadratic(block, change.AsSpan(at.Common)));
                Linear.AddScaled(
                    efficient,
                    1,
                    Linear.Plus(change.AsSpan(0, at.Common), -1, factor.Pull(block, change.AsSpan(at.Common)))
                );
            }
        }
        return (log, Math.Sqrt(own + factor.CommonQuadratic(efficient)));
    }
}
