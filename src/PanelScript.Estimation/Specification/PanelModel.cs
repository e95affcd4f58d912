namespace PanelScript.Estimation;

/// <summary>Units that share all their coefficients.</summary>
internal sealed class Group(string label, int[] units)
{
    /// <summary>How messages name it.</summary>
    public string Label { get; } = label;

    public int[] Units { get; } = units;

    public List<Equation> Equations { get; } = [];

    /// <summary>Why it has no maximum of its own, in words that follow "not fitted alone:"; null if none is known.</summary>
    public string? Obstacle { get; init; }

    /// <summary>
    /// The parameter in the effect's own density: the gamma's standard deviation, σ under Stata's rule,
    /// or the inverse hyperbolic tangent of the correlation under the two-step rule.
    /// </summary>
    public Parameter? Shape { get; set; }
}

/// <summary>
/// A likelihood as the engine takes it: groups of units, each with equations whose terms fill the density's indexes.
/// Every unit is in one group. Terms that multiply a normal effect make it a random-effects model; with none, it is pooled.
/// </summary>
internal sealed class PanelModel
{
    private readonly int[] ownStarts;

    public PanelModel(Density density, IReadOnlyList<Group> groups, IEnumerable<Parameter> parameters)
    {
        Density = density;
        Groups = groups;
        Parameters = [.. parameters.OrderBy(parameter => ((parameter.Group + 1) * 16) + (int)parameter.Role)];
        ownStarts = new int[groups.Count + 1];
        for (var position = 0; position < Parameters.Length; position++)
        {
            Parameters[position].Position = position;
            ownStarts[Parameters[position].Group + 1] = position + 1;
        }
        for (var group = 1; group < ownStarts.Length; group++)
        {
            ownStarts[group] = Math.Max(ownStarts[group], ownStarts[group - 1]);
        }
        foreach (var term in groups.SelectMany(group => group.Equations).SelectMany(equation => equation.Terms))
        {
            Effects = Math.Max(Effects, term.Effect);
        }
    }

    public Density Density { get; }

    public IReadOnlyList<Group> Groups { get; }

    /// <summary>In order of position.</summary>
    public Parameter[] Parameters { get; }

    /// <summary>The number of standardised effects, up to 3. They are normal, unless there are mass points.</summary>
    public int Effects { get; }

    /// <summary>The law of the one effect, if that is discrete.</summary>
    public MassPoints? MassPoints { get; init; }

    /// <summary>The density is an <see cref="AutocorrelatedDensity{T}"/>, so a unit's periods combine in a filter.</summary>
    public bool HasAutocorrelation { get; init; }

    /// <summary>The effect multiplies a Poisson mean and has a gamma distribution, so the integral has a closed form.</summary>
    public bool GammaEffect { get; init; }

    /// <summary>
    /// Further starts, where the likelihood may have several maxima. Each gives working values for some parameters, or null.
    /// </summary>
    public IReadOnlyList<Func<Parameter, double?>> OtherStarts { get; init; } = [];

    /// <summary>One weight for each unit.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The weights count copies of a unit.</summary>
    public bool FrequencyWeights { get; init; }

    public int Units => Groups[0].Equations[0].Rows.Units;

    public int CommonCount => ownStarts[0];

    public int OwnStart(int group) => ownStarts[group];

    public int OwnCount(int group) => ownStarts[group + 1] - ownStarts[group];

    /// <summary>A parameter's place among those that its group sees: the common ones, then the group's own.</summary>
    public int LocalPosition(Parameter parameter) =>
        parameter.Group == Parameter.Common ? parameter.Position : CommonCount + parameter.Position - ownStarts[parameter.Group];

    public int[] GroupOfEachUnit()
    {
        var groups = new int[Units];
        for (var group = 0; group < Groups.Count; group++)
        {
            foreach (var unit in Groups[group].Units)
            {
                groups[unit] = group;
            }
        }
        return groups;
    }

    public double[] Starts() => Array.ConvertAll(Parameters, parameter => parameter.Start);
}
