using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Dynamic;

/// <summary>State dependence under some variations of the last model.</summary>
internal sealed class EstimatorComparison
{
    /// <param name="groups">The sets of rows to average over: all of them, then those of over().</param>
    public EstimatorComparison(
        XtunbalModel model,
        Variation[] variations,
        IReadOnlyList<(string Label, Predicate<int> Has)> groups,
        Workspace workspace
    )
    {
        // These fail here, and not five times over, if there is no lag or the data have changed.
        Description = new StateEffect(model, workspace).Description;
        model.Units.Again(new(workspace), model.Weight, workspace);
        Groups = [.. groups.Select(group => group.Label)];
        (Names, Keys) = (Array.ConvertAll(variations, one => one.Name), Array.ConvertAll(variations, one => one.Key));
        (Observations, Units) = ([.. Names.Select(_ => double.NaN)], [.. Names.Select(_ => double.NaN)]);
        (Coefficients, Failures) = (new Inference?[Names.Length], new string?[Names.Length]);
        Effects = new Inference?[groups.Count, Names.Length];
        var critical = Inference.Critical(workspace.Settings.Level, null);
        for (var k = 0; k < Names.Length; k++)
        {
            try
            {
                var other = model.Refit(variations[k].Change, workspace, variations[k].DrawsAnew);
                var effect = new StateEffect(other, workspace);
                (Observations[k], Units[k]) = (other.Units.Observations, other.Units.Units);
                if (effect.Position is >= 0 and var lag)
                    (Lag, Coefficients[k]) = (
                        other.Regressors[lag].Name,
                        Inference.Of(other.Estimates.B[lag], other.Estimates.StandardError(lag), critical)
                    );
                for (var g = 0; g < groups.Count; g++)
                {
                    if (Array.FindAll(effect.Modelled, groups[g].Has) is not { Length: > 0 } rows)
                        continue;
                    var average = effect.Over(rows);
                    Effects[g, k] = Inference.Of(average.Value, average.StandardError(other.Fit.Covariance), critical);
                }
            }
            catch (Exception exception) when (exception is EstimationException or ScriptError)
            {
                Failures[k] = exception.Message;
            }
        }
    }

    public string[] Names { get; }

    public string[] Keys { get; }

    public bool TestsDifference => Keys.Contains("md");

    public string Description { get; }

    public string Lag { get; } = "lag";

    public IReadOnlyList<string> Groups { get; }

    public Inference?[] Coefficients { get; }

    /// <summary>By group and estimator; null where the estimator failed or has none of the group's rows.</summary>
    public Inference?[,] Effects { get; }

    public double[] Observations { get; }

    public double[] Units { get; }

    /// <summary>Why the data do not allow an estimator.</summary>
    public string?[] Failures { get; }

    /// <summary>
    /// Their footnote 18: the difference over minimum distance's own standard error, which makes the test conservative.
    /// </summary>
    public double DifferenceP(int group) =>
        TestsDifference
        && Effects[group, Array.IndexOf(Keys, "ignore")] is { } ignoring
        && Effects[group, Array.IndexOf(Keys, "md")] is { StandardError: > 0 } md
            ? 2 * Normal.CDF(0, 1, -Math.Abs((md.Estimate - ignoring.Estimate) / md.StandardError))
            : double.NaN;
}
