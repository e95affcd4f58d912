namespace PanelScript.Kernels;

/// <summary>
/// A formula does not say whether xb is a probit's index or an income in cents. A constant-only fit to some of the rows shows
/// where xb lies, and how far it must move to matter.
/// </summary>
internal sealed class FormulaStart
{
    private const int MostRows = 1000,
        MostIterations = 100;

    private readonly Density density;
    private readonly double[][] columns;
    private readonly int[] sample;

    public FormulaStart(FamilyDefinition definition, double[][] columns, double[] outcome, int[] rows)
    {
        (density, this.columns) = (definition.LogLikelihood.Density, columns);
        var count = Math.Min(rows.Length, MostRows);
        sample = [.. Enumerable.Range(0, count).Select(k => rows[(long)k * rows.Length / count])];
        Inputs = [0, .. definition.Indexes.Select(_ => 0.0), .. definition.Parameters.Select(parameter => parameter.Start ?? 0)];

        // The usual links put the constant near one of these. MaxBy takes NaN as the lowest.
        var summary = Covariate.OfRows(outcome, rows);
        double[] constants = [0, summary.Centre, Math.Log(summary.Centre)];
        Inputs[0] = constants.MaxBy(constant => Average([constant, .. Inputs[1..]], entry: 0));
        if (ConstantOnly(definition, Inputs[0] == summary.Centre ? summary.Spread : 1) is not { } fitted)
            return;

        // A start that the definition gives is kept.
        Inputs[0] = fitted[0];
        foreach (
            var (slot, parameter) in definition.Parameters.Select((parameter, k) => (definition.FirstParameter + k, parameter))
        )
        {
            Inputs[slot] = parameter.Start ?? fitted[slot];
        }

        // Large counts and rare events are extreme in information too, but only a location is extreme with its outcome's spread.
        var error = 1 / Math.Sqrt(-Average(fitted, entry: 1 + density.Indexes));
        if (error is < 0.1 or > 10 && error / summary.Spread is > 0.01 and < 100)
            Scale = error;
    }

    /// <summary>Where xb, the further indexes and the parameters start.</summary>
    public double[] Inputs { get; }

    public double Scale { get; } = 1;

    private double Average(double[] inputs, int entry)
    {
        var sum = 0.0;
        RowJets.Read(density, columns, sample, (index, _) => inputs[index], (_, jet) => sum += jet[entry]);
        return sum / sample.Length;
    }

    /// <summary>Null if that model has no clear maximum.</summary>
    private double[]? ConstantOnly(FamilyDefinition definition, double scale)
    {
        if (RowJets.FirstUndefined(density, columns, sample, (index, _) => Inputs[index]) is not null)
            return null;
        var units = UnitRows.OneEach(sample);
        var equation = new Equation(units, columns);
        var parameters = Inputs
            .Select(
                (start, slot) =>
                    slot > 0 && slot < definition.FirstParameter
                        ? null
                        : new Parameter(CoefficientName.Scalar($"{slot}"), Role.Ancillary)
                        {
                            Start = start,
                            Scale = slot == 0 ? scale : 1,
                        }
            )
            .ToList();
        foreach (var (slot, parameter) in parameters.Index())
        {
            if (parameter is not null)
                equation.Add(parameter, index: slot);
        }
        var fit = PanelFit.Of(
            new WeightedUnits(units).Model(density, [equation]),
            new(Machine.OneThread) { MostIterations = MostIterations }
        );

        // One that ran off to infinity, as a dispersion can, would start the real fit on a plateau.
        double Settled(Parameter parameter) =>
            fit.StatusOf(parameter) == Status.Estimated
            && fit[parameter].StandardError(fit.Covariance) < 10 * (parameter.Scale + Math.Abs(fit[parameter].Value))
                ? fit[parameter].Value
                : parameter.Start;
        return fit.Converged ? [.. parameters.Select(parameter => parameter is null ? 0 : Settled(parameter))] : null;
    }
}
