namespace PanelScript.Estimation;

/// <summary>
/// The likelihood of some of a model's strata: evaluates them on the threads, and returns derivatives in the parameters.
/// </summary>
internal sealed record PanelLikelihood(PanelModel Model, Stratum[] Strata, Machine Machine)
{
    public UnitResults Units { get; private init; } = new(Model.Units, Model.MassPoints?.Count ?? Math.Max(1, Model.Effects));

    /// <summary>
    /// An estimate of this likelihood from a part of the units, for the steps that only lead near a maximum. Null if it would
    /// save little, or if this is one.
    /// </summary>
    public PanelLikelihood? Thinned =>
        !IsPilot && Model.Effects > 0 && Strata.Sum(stratum => stratum.Units.Length * (stratum.IsThinned ? 1 : -2)) > 0
            ? this with { IsPilot = true, Units = UnitResults.Unkept }
            : null;

    private bool IsPilot { get; init; }

    /// <summary>For each unit, that of its first standardised effect.</summary>
    public double[] PosteriorMeans => Units.Posterior[0];

    /// <summary>It is good until <paramref name="memory"/>, which must be new, is disposed of.</summary>
    public static PanelLikelihood Of(PanelModel model, Machine machine, PackMemory memory)
    {
        var (strata, rare) = (new List<Stratum>(), RareTerms.Of(model));
        for (var group = 0; group < model.Groups.Count; group++)
            strata.AddRange(Stratum.Of(model, group, rare[group], machine.VectorBits, memory));
        memory.Allocate();
        return new(model, [.. strata], machine);
    }

    public PanelLikelihood OfGroup(int group) => this with { Strata = Array.FindAll(Strata, stratum => stratum.Group == group) };

    /// <summary>How many of the model's groups the strata cover; they are in order.</summary>
    public int GroupCount => Strata[^1].Group - Strata[0].Group + 1;

    /// <summary>
    /// Runs a job on each of some groups. With many, each thread takes whole groups; with few, the threads share each.
    /// </summary>
    public void ForEachGroup(int[] groups, Action<int, PanelLikelihood> job)
    {
        var sizes = Array.ConvertAll(groups, group => Model.Groups[group].Units.Length);
        var apart = sizes.Max() * Machine.Threads <= sizes.Sum() || (groups.Length > 1 && sizes.Max() <= Stratum.SmallestBlock);
        var (outer, inner) = apart ? (Machine, Machine with { Threads = 1 }) : (Machine with { Threads = 1 }, Machine);
        outer.ForEach(groups.Length, k => job(groups[k], OfGroup(groups[k]) with { Machine = inner }));
    }

    /// <summary>X'X as an information matrix, in the parameters that enter the indexes.</summary>
    public Derivatives CrossProducts(double[] theta) =>
        Evaluate(new UnitCurvature(Model.Density.Indexes), theta, Everywhere(Rule.Pooled), null);

    public Rule[] Everywhere(Rule rule) => Array.ConvertAll(Strata, _ => rule);

    /// <summary>The log likelihood with one part for each stratum, under that stratum's rule.</summary>
    /// <param name="scores">Receives those of the strata's units.</param>
    public Derivatives At(double[] theta, Rule[] rules, UnitScores? scores = null) =>
        Evaluate(Model.Density, theta, rules, scores);

    /// <summary>By row of the first equation, the derivative of its unit's log likelihood in that row's index 0.</summary>
    public double[] RowScores(double[] theta, Rule[] rules)
    {
        var byRow = new double[Model.Groups[0].Equations[0].Data[0].Length];
        Evaluate(Model.Density, theta, rules, null, byRow);
        return byRow;
    }

    /// <summary>
    /// A search that shortens the steps of a few wild groups, or takes them up alone, leaves the others where they were. Those
    /// are not integrated again.
    /// </summary>
    private Derivatives Evaluate(Density density, double[] theta, Rule[] rules, UnitScores? scores, double[]? byRow = null)
    {
        var mayReuse = GroupCount > 1 && scores is null && byRow is null;
        var (parts, chains, passes) = (new Contribution[Strata.Length], new ChainRule[Strata.Length], new Pass[Strata.Length]);
        var (firstJob, owners) = (new int[Strata.Length + 1], new List<int>());
        for (var s = 0; s < Strata.Length; firstJob[++s] = owners.Count)
        {
            if (mayReuse && Strata[s].Last is { } last && last.IsOf(density, rules[s], Units, theta))
            {
                parts[s] = last.Part;
                continue;
            }
            var chain = chains[s] = new(Model, Strata[s], theta);
            Action<int, double[]>? keep = scores is null ? null : (unit, score) => scores.Keep(unit, chain, score);
            passes[s] = new(density, chain.Coefficients, rules[s], Units, keep)
            {
                RareCoefficients = chain.RareCoefficients,
                RowScores = byRow,
                IsPilot = IsPilot,
            };
            for (var block = 0; block < Strata[s].Blocks; block++)
                owners.Add(s);
        }

        // The thread that ends a stratum's last block adds them up: in their own order, whichever finished first.
        var (sums, ended) = (new TermSums[owners.Count], new int[Strata.Length]);
        Machine.ForEach(sums.Length, job =>
        {
            var s = owners[job];
            sums[job] = Strata[s].Sum(job - firstJob[s], passes[s]);
            if (Interlocked.Increment(ref ended[s]) < Strata[s].Blocks)
                return;
            for (var later = firstJob[s] + 1; later < firstJob[s + 1]; later++)
                sums[firstJob[s]].Add(sums[later]);
            parts[s] = chains[s].Contribution(sums[firstJob[s]]);
            Strata[s].Last = Model.Groups.Count == 1 ? null : new(passes[s], theta, Model.CommonCount, parts[s]);
        });
        return new(Model.Parameters.Length, Model.CommonCount, parts);
    }
}
