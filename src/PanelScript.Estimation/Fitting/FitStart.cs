namespace PanelScript.Estimation;

/// <summary>
/// What both methods begin with: the terms to omit, starting values from the pooled model, and what counts as no information.
/// </summary>
internal sealed class FitStart
{
    // A parameter whose rows have, on average, less than this share of the usual curvature is decided by nothing.
    private const double NoCurvature = 1e-7;

    private readonly PanelModel model;
    private readonly double usualCurvature;

    public FitStart(PanelLikelihood likelihood, FitOptions options)
    {
        model = likelihood.Model;
        Design = new(likelihood);
        var held = Array.ConvertAll(model.Parameters, p => Design.Omitted[p.Position] || p.IsOfTheEffect);
        var start = Array.ConvertAll(model.Parameters, p => Design.Omitted[p.Position] ? 0 : p.Start);
        var rules = likelihood.Everywhere(Rule.Pooled);
        var rough = Maximum.NewtonFor(likelihood, held) with
        {
            Tolerance = 1 + (model.Units / 100.0),
            MostIterations = options.KeepsStarts ? 0 : 25,
        };
        var thinned = likelihood.Thinned ?? likelihood;
        var pooled =
            options.From is { } given && model.Effects == 0 && !model.GammaEffect
                ? (rough with { MostIterations = 0 }).Maximize(
                    theta => likelihood.At(theta, rules),
                    NaturalScale.Reach(model, start, given)
                )
                : rough.Maximize(theta => thinned.At(theta, rules), start);
        Theta = options.From is null ? pooled.Theta : NaturalScale.Reach(model, pooled.Theta, options.From);
        var (information, squares) = (pooled.At.Diagonal(), Design.Diagonal);
        foreach (var parameter in model.Parameters)
        {
            var k = parameter.Position;
            parameter.Floor = parameter.FloorAfterPooling?.Invoke(pooled.Theta) ?? parameter.Floor;
            Theta[k] = Design.Omitted[k] ? 0 : Theta[k];
            if (!held[k] && parameter.Role != Role.Ancillary)
            {
                usualCurvature = Math.Max(
                    usualCurvature,
                    Math.Abs(information[k]) / squares[k] * parameter.Scale * parameter.Scale
                );
            }
        }

        // A formula's index may be on any scale, so the pooled model shows what is usual.
        usualCurvature = Math.Min(1, 10 * usualCurvature);
    }

    public Identification Design { get; }

    public double[] Theta { get; }

    /// <summary>
    /// Floors for <see cref="Arrowhead"/> that pass over what is held, and what the design or the outcomes leave undetermined.
    /// </summary>
    public double[] Floors(bool[] atBoundary, int? group = null)
    {
        var pivots = Design.Pivots(group);
        return Array.ConvertAll(model.Parameters, p =>
            atBoundary[p.Position] || (!p.IsOfTheEffect && pivots[p.Position] == 0)
                ? double.PositiveInfinity
                : NoCurvature * usualCurvature * (p.IsOfTheEffect ? 1 : pivots[p.Position]) / (p.Scale * p.Scale)
        );
    }
}
