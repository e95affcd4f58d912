using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Dynamic;

/// <summary>The estimators of Albarran, Carrasco and Carro (2017, section 5.4), each fitted to the last model's spells.</summary>
internal sealed class EstimatorComparison
{
    public static readonly string[] Names = ["Ignore Unbal.", "Bal. Units", "Bal. Periods", "Unbal. MD", "Unbal. ML"];
    public static readonly string[] Keys = ["ignore", "bal_units", "bal_periods", "md", "ml"];
    private const int Ignore = 0,
        MinimumDistance = 3;

    /// <param name="groups">The sets of rows to average over: all of them, then those of over().</param>
    public EstimatorComparison(XtunbalModel model, IReadOnlyList<(string Label, Predicate<int> Has)> groups, Workspace workspace)
    {
        // These fail here, and not five times over, if there is no lag or the data have changed.
        Description = new StateEffect(model, workspace).Description;
        model.Units.Again(new(workspace), model.Weight, workspace);
        Groups = [.. groups.Select(group => group.Label)];
        Effects = new Inference?[groups.Count, Names.Length];
        var critical = Inference.Critical(workspace.Settings.Level, null);
        for (var k = 0; k < Names.Length; k++)
        {
            try
            {
                var other = model.Refit(request => Variation(request, k), workspace);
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

    public string Description { get; }

    public string Lag { get; } = "lag";

    public IReadOnlyList<string> Groups { get; }

    public Inference?[] Coefficients { get; } = new Inference?[Names.Length];

    /// <summary>By group and estimator; null where the estimator failed or has none of the group's rows.</summary>
    public Inference?[,] Effects { get; }

    public double[] Observations { get; } = [.. Names.Select(_ => double.NaN)];

    public double[] Units { get; } = [.. Names.Select(_ => double.NaN)];

    /// <summary>Why the data do not allow an estimator.</summary>
    public string?[] Failures { get; } = new string?[Names.Length];

    /// <summary>
    /// Their footnote 18: the difference over minimum distance's own standard error, which makes the test conservative.
    /// </summary>
    public double DifferenceP(int group) =>
        Effects[group, Ignore] is { } ignoring && Effects[group, MinimumDistance] is { StandardError: > 0 } md
            ? 2 * Normal.CDF(0, 1, -Math.Abs((md.Estimate - ignoring.Estimate) / md.StandardError))
            : double.NaN;

    private static XtunbalRequest Variation(XtunbalRequest request, int estimator)
    {
        var (rules, grouped) = (request.Sample.Rules, estimator >= MinimumDistance);
        var grouping =
            !grouped ? Grouping.None
            : rules.Grouping == Grouping.None ? Grouping.Subpanel
            : rules.Grouping;
        var balance = estimator switch
        {
            1 => Balance.Units,
            2 => Balance.Periods,
            _ => Balance.None,
        };
        return request with
        {
            Method = estimator == MinimumDistance ? Method.MinimumDistance : Method.MaximumLikelihood,
            Sample = request.Sample with
            {
                Rules = rules with { Grouping = grouping, Balance = balance },
                GroupVariable = grouped ? request.Sample.GroupVariable : null,
            },
        };
    }
}
