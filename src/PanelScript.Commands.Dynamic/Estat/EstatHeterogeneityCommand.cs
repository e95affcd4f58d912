namespace PanelScript.Commands.Dynamic;

internal sealed class EstatHeterogeneityCommand : ICommand
{
    private static readonly char[] Digits = [.. "0123456789"];

    public CommandSyntax Syntax { get; } =
        new("estat HETerogeneity", "After xtunbal: tests of what the unit effect depends on")
        {
            Examples = ["sysuse keane, clear", "xtset id year", "xtunbal employ L.employ educ black", "estat heterogeneity"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        var loadings = model.Effects.SelectMany(effect => effect.Initial).Where(parameter => parameter.Role == Role.Loading);
        (string Key, string Hypothesis, ChiSquaredTest Test)[] tests =
        [
            (
                "initial",
                "Effect unrelated to first outcome",
                PanelReport.AllZero(model.Fit, Terms(model, term => term.Kind == EffectTermKind.InitialState).Concat(loadings))
            ),
            (
                "means",
                "Effect unrelated to regressors",
                PanelReport.AllZero(model.Fit, Terms(model, term => term.Kind == EffectTermKind.Regressor))
            ),
            (
                "groups",
                "Groups share one effect",
                ChiSquaredTest.Wald(Differences(model), model.Fit.Covariance, model.Fit.Clusters)
            ),
            ("reset", "Effect linear in its terms", Powers(model, workspace)),
        ];

        var results = new StoredResults();
        workspace.Output.Line();
        foreach (var (key, hypothesis, test) in tests)
        {
            workspace.Output.Line(
                test.DegreesOfFreedom > 0
                    ? PanelReport.Test(hypothesis, test)
                    : $"{hypothesis + ":",-35}  nothing to test in this model"
            );
            (results[$"chi2_{key}"], results[$"df_{key}"], results[$"p_{key}"]) = (
                test.DegreesOfFreedom > 0 ? test.Statistic : double.NaN,
                test.DegreesOfFreedom,
                test.P
            );
        }
        workspace.Output.Line(
            Paragraph.Wrapped(
                "The first three are Wald tests. The last adds the square and cube of the effect's "
                    + $"fitted index, and is a {(model.Vce.IsSandwich ? "Wald" : "likelihood-ratio")} test.",
                indent: 0
            )
        );
        if (
            model.Units.GroupCount > 1
            && model.Units.Units < GroupPooling.UnitsPerTerm * model.Units.OwnTerms * model.Units.GroupCount / 2.0
        )
        {
            workspace.Output.Line(
                Paragraph.Wrapped(
                    $"With {Numbers.Fixed(model.Units.Units / model.Units.GroupCount, 0)} units to a group, the Wald "
                        + "tests almost never "
                        + "reject, whatever the truth, so a large p says nothing. Add small(pool) to the fit to give them power.",
                    indent: 0
                )
            );
        }
        workspace.R = results;
    }

    private static IEnumerable<Parameter> Terms(XtunbalModel model, Predicate<EffectTerm> wanted) =>
        model
            .AllEffects.SelectMany(effect => effect.Mean.Slopes)
            .Where(slope => wanted(slope.Term))
            .Select(slope => slope.Parameter);

    private static bool IsEstimated(XtunbalModel model, Parameter parameter) => model.Fit.StatusOf(parameter) == Status.Estimated;

    /// <summary>Each coefficient of the effect, σ included, against the same one in the first group that estimates it.</summary>
    private static List<Quantity> Differences(XtunbalModel model)
    {
        var terms = model
            .AllEffects.SelectMany(effect => effect.Mean.Parameters.Append(effect.Deviation))
            .Distinct()
            .Where(p => IsEstimated(model, p));
        return
        [
            .. terms
                .GroupBy(parameter => (Index: parameter.Name.Equation.TrimEnd(Digits), parameter.Name.Name))
                .SelectMany(same =>
                {
                    var values = same.Select(p => p.Role == Role.Deviation ? model.Fit[p].Abs() : model.Fit[p]).ToList();

                    // With cut points, the first group's constant is 0.
                    return same.Key.Name == CoefficientName.Constant && model.Effects[0].Mean.Constant is null
                        ? values
                        : values.Skip(1).Select(value => value - values[0]);
                }),
        ];
    }

    /// <summary>
    /// Wooldridge (2002, section 5.1). The two coefficients are common to the groups, and both fits are by maximum likelihood.
    /// </summary>
    private static ChiSquaredTest Powers(XtunbalModel model, Workspace workspace)
    {
        if (model.Indexes.Count > 1)
            return new(double.NaN, 0);
        var plain =
            model.Request.Method == Method.MaximumLikelihood
                ? model
                : model.Refit(request => request with { Method = Method.MaximumLikelihood }, workspace);
        var index = plain
            .Units.GroupOf.Select(
                (group, unit) =>
                    plain
                        .Effects[group]
                        .Mean.Slopes.Sum(slope =>
                            IsEstimated(plain, slope.Parameter) ? plain.Fit[slope.Parameter].Value * slope.Term.Values[unit] : 0
                        )
            )
            .ToArray();
        EffectTerm Power(int power) =>
            new($"index{power}", Array.ConvertAll(index, value => Math.Pow(value, power)), EffectTermKind.Other)
            {
                IsShared = true,
            };
        var curved = plain.Refit(request => request with { ComputedTerms = [Power(2), Power(3)] }, workspace);
        var wald = PanelReport.AllZero(curved.Fit, Terms(curved, term => term.IsShared));
        return model.Vce.IsSandwich
            ? wald
            : wald with
            {
                Statistic = Math.Max(0, 2 * (curved.Fit.LogLikelihood - plain.Fit.LogLikelihood)),
            };
    }
}
