namespace PanelScript.Estimation;

/// <summary>
/// Undoes the centring and scaling of the columns: from working parameters to those of the model as the user wrote it.
/// </summary>
internal static class NaturalScale
{
    public static Quantity[] Of(PanelModel model, double[] theta)
    {
        var natural = Array.ConvertAll(model.Parameters, p => Working(p, theta) / p.Spread);
        var moved = new HashSet<Parameter>();

        // Mass points are a column too, which the search leaves unstandardised.
        var standardised = model.MassPoints?.Moments(p => Working(p, theta));
        foreach (var deviation in model.Parameters.Where(p => standardised is not null && p.Role == Role.Deviation))
            natural[deviation.Position] *= standardised!.Deviation;

        // Cut points move once, by the first equation that has no constant; a constant beside them then makes up the difference.
        var cutShifts = new Dictionary<Parameter, Quantity>();
        foreach (var equation in model.Groups.SelectMany(group => group.Equations))
        {
            for (var index = 0; index < model.Density.Indexes; index++)
            {
                var shift = Displacement(equation, index, theta, standardised?.Mean);
                if (index == 0 && equation.Absorbed is { Parameter: { } constant } absorbed)
                {
                    var fitted = equation.Terms.Exists(term => term.Coefficient == absorbed) ? Working(constant, theta) : 0;
                    shift += (natural[constant.Position] - fitted) * Multiplier(absorbed, theta);
                }
                var cuts = index == 0 ? equation.Cuts : [];
                if (equation.Terms.Find(term => term.Index == index && IsConstant(term))?.Coefficient.Parameter is { } intercept)
                {
                    if (moved.Add(intercept))
                    {
                        natural[intercept.Position] += (cuts.Count > 0 ? cutShifts.GetValueOrDefault(cuts[0], 0) : 0) - shift;
                    }
                }
                else if (cuts.Count > 0 && cutShifts.TryAdd(cuts[0], shift))
                {
                    foreach (var cut in cuts)
                    {
                        natural[cut.Position] += shift;
                    }
                }
            }
        }
        return natural;
    }

    /// <summary>The working values at which some parameters take given natural ones, and the rest keep theirs.</summary>
    public static double[] Reach(PanelModel model, double[] theta, Func<Parameter, double?> given)
    {
        var current = Of(model, theta);
        var targets = Array.ConvertAll(model.Parameters, p => given(p) ?? current[p.Position].Value);
        var working = (double[])theta.Clone();
        var spread = model.MassPoints?.Moments(p => targets[p.Position]).Deviation.Value ?? 1;

        // Slopes settle in the first round, then cut points and the effects' constants, then what depends on those.
        for (var round = 0; round < 4; round++, current = Of(model, working))
        {
            foreach (var parameter in model.Parameters)
            {
                var k = parameter.Position;
                working[k] +=
                    (targets[k] - current[k].Value) * parameter.Spread / (parameter.Role == Role.Deviation ? spread : 1);
            }
        }
        return working;
    }

    private static bool IsConstant(IndexTerm term) =>
        term is { Column: null, Effect: 0, Coefficient: { Parameter.Role: Role.Intercept or Role.Ancillary, Times: null } };

    /// <summary>What centring has taken out of an index.</summary>
    private static Quantity Displacement(Equation equation, int index, double[] theta, Quantity? meanEffect)
    {
        Quantity sum = 0;
        foreach (var (termIndex, column, coefficient, effect) in equation.Terms)
        {
            if (termIndex == index && column is { Centre: not 0 } && coefficient.Parameter is { } parameter)
            {
                sum += Working(parameter, theta) * Multiplier(coefficient, theta) * (column.Centre / column.Spread);
            }
            if (termIndex == index && effect > 0 && meanEffect is not null)
                sum -= Working(coefficient.Parameter!, theta) * Multiplier(coefficient, theta) * meanEffect;
        }
        return sum;
    }

    private static Quantity Working(Parameter parameter, double[] theta) =>
        Quantity.Parameter(parameter.Position, theta[parameter.Position]);

    private static Quantity Multiplier(Coefficient coefficient, double[] theta)
    {
        var (value, slope, _) = coefficient.Multiplier(theta);
        return coefficient.Times is null ? 1 : Working(coefficient.Times, theta).Through(value, slope);
    }
}
