namespace PanelScript.Estimation;

/// <summary>
/// A point on a ridge is no maximum, and its curvature could spoil every standard error. So some of the group's parameters are
/// treated as known, but as few as will do: each one makes the common coefficients seem more precise than they are.
/// </summary>
internal static class Ridges
{
    private const double NoCurvature = 1e-7;

    // What a group holds, from the least to the most. Given all these, the usual likelihoods are concave in the rest.
    private static readonly Role[][] Choices =
    [
        [],
        [Role.Loading, Role.Shape],
        [Role.Loading, Role.Shape, Role.Deviation],
        [Role.Loading, Role.Shape, Role.Deviation, Role.Ancillary],
    ];

    /// <summary>
    /// Adds to <paramref name="held"/> until the likelihood curves downwards in everything else. Returns false if that takes all
    /// the groups' own parameters.
    /// </summary>
    public static bool Hold(PanelModel model, int[] groups, Derivatives at, bool[] fixedAtStart, bool[] held)
    {
        var free = Array.ConvertAll(groups, group =>
            Array.FindAll(model.Parameters, p => p.Group == group && !fixedAtStart[p.Position] && !held[p.Position])
        );
        void Choose(Parameter[] own, Role[] roles) =>
            Array.ForEach(own, p => held[p.Position] = Array.IndexOf(roles, p.Role) >= 0);
        bool IsConcave() =>
            !new Arrowhead(
                at,
                Array.ConvertAll(model.Parameters, p =>
                    held[p.Position] || fixedAtStart[p.Position] ? double.PositiveInfinity : NoCurvature / (p.Scale * p.Scale)
                )
            ).Indefinite;

        Array.ForEach(free, own => Choose(own, Choices[^1]));
        var isRegular = IsConcave();
        if (!isRegular)
            Array.ForEach(free, own => Choose(own, Enum.GetValues<Role>()));

        // The largest groups say most about the common coefficients, so they are the first to be let go.
        foreach (var k in Data.Rows.All(groups.Length).OrderByDescending(k => model.Groups[groups[k]].Units.Length))
        {
            var before = (bool[])held.Clone();
            var isFreed = Array.Exists(Choices, roles =>
            {
                Choose(free[k], roles);
                return IsConcave();
            });
            if (!isFreed)
                before.CopyTo(held, 0);
        }
        return isRegular;
    }
}
