namespace PanelScript.Commands.Models;

/// <summary>What ivreg2 and its two kin do alike. They differ in what they take out of the data first.</summary>
internal abstract class Ivreg2Family : EstimatorCommand
{
    public sealed override IEnumerable<Expr> Check(Invocation call)
    {
        IvVarlists.Parse(call.Main);
        return [];
    }

    protected static CommandSyntax Declare(string name, string summary, IEnumerable<Option> options, string example) =>
        new(name, summary)
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = IvVarlists.Usage,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [.. Ivreg2Options.All, .. options],
            Examples = ["sysuse wagepan, clear", "xtset nr year", example],
        };

    protected static IvResults Results(EstimationRun run, IvEquation equation)
    {
        // The old spelling gmm meant gmm2s robust.
        if (
            !run.Vce.IsSandwich
            && run.Call.Clauses is { Options: not "" } typed
            && OptionParser.Parse(typed.Options).Any(item => item.Name == "gmm")
        )
            run.Use(new("robust"));
        return new(run, equation, IvResults.Spread(run, run.Vce));
    }

    protected sealed override StandardModel Model(EstimationResults results) => new Ivreg2Model(results);
}

internal sealed class Ivreg2Command : Ivreg2Family
{
    public override CommandSyntax Syntax { get; } =
        Declare(
            "ivreg2",
            "Instrumental variables, with tests of identification and validity",
            [EstimatorOptions.NoConstant, .. Vce.MultiwayOptions, DisplayOptions.ExponentiatedAs, .. DisplayOptions.Common],
            "ivreg2 lwage exper (educ = black hisp), cluster(nr) first endog(educ)"
        );

    protected override void Fit(EstimationRun run)
    {
        var terms = IvTerms.Of(run, IvVarlists.Parse(run.Call.Main));
        new Ivreg2Estimator(Results(run, IvEquation.Of(run, terms, !run.Call.Has(EstimatorOptions.NoConstant)))).Store();
    }
}

internal sealed class XtIvreg2Command : Ivreg2Family
{
    public override CommandSyntax Syntax { get; } =
        Declare(
            "xtivreg2",
            "ivreg2 with fixed effects or in first differences",
            [
                EstimatorOptions.FixedEffects,
                XtIvRegCommand.Differences,
                EstimatorOptions.Panel,
                EstimatorOptions.NoConstant,
                .. Vce.MultiwayOptions,
                .. DisplayOptions.Common,
            ],
            "xtivreg2 lwage exper (union = L.union L2.union), fe cluster(nr)"
        );

    protected override void Fit(EstimationRun run)
    {
        var kind = run.Call.OneOf(EstimatorOptions.FixedEffects, XtIvRegCommand.Differences)?.Name
            ?? throw Errors.Invalid("xtivreg2 needs fe or fd", "xtivreg has re and be");
        var panel = PanelGroups.Declared(run);
        var terms = IvTerms.Of(run, IvVarlists.Parse(run.Call.Main), inDifferences: kind == "fd");
        if (kind == "fd")
        {
            new Ivreg2Estimator(Results(run, IvEquation.Of(run, terms, !run.Call.Has(EstimatorOptions.NoConstant)))).Store();
        }
        else
        {
            run.ReportIncomplete();
            var before = run.Rows.Length;
            if (panel.Units.Units == before && !run.Frequencies)
                throw new ScriptError(2001, "insufficient observations", "no panel has a second observation");
            panel.Drop(rows => rows is [var only] && !(run.Frequencies && run.Weights![only] > 1), "having one observation");
            var (units, singletons) = (panel.Units, before - run.Rows.Length);
            var within = IvEquation
                .Of(run, terms, hasConstant: true)
                .Transformed(model => new PanelRegression(model, units).Within());
            new Ivreg2Estimator(Results(run, within) with { UnitEffects = units.Units }, hasEffects: true).Store();
            var e = run.Results;
            (e["singleton"], e["df_a"], e["sigma_e"]) = (singletons, units.Units, e["rmse"]);
        }
        panel.Store(panel.Units);
        run.Results.Macros["xtmodel"] = kind;
    }
}

internal sealed class IvReghdfeCommand : Ivreg2Family
{
    public override CommandSyntax Syntax { get; } =
        Declare(
            "ivreghdfe",
            "ivreg2 that absorbs any number of fixed effects",
            [.. AbsorbOptions.Common.Except([AbsorbOptions.Constant]), AbsorbOptions.Residuals],
            "ivreghdfe lwage married (union = L.union L2.union), absorb(nr year) cluster(nr)"
        );

    protected override void Fit(EstimationRun run)
    {
        var terms = IvTerms.Of(run, IvVarlists.Parse(run.Call.Main));
        if (!run.Call.Has(AbsorbOptions.Absorb))
        {
            if (run.Call.Has(AbsorbOptions.Residuals))
                throw Errors.Invalid("residuals() needs absorb()", "predict has them too");
            new Ivreg2Estimator(Results(run, IvEquation.Of(run, terms, !run.Call.Has(AbsorbOptions.NoConstant)))).Store();
            return;
        }
        var absorption = new Absorption(run);
        var pooled = IvEquation.Of(run, terms, absorption.Effects.HasIntercept);
        var within = pooled.Transformed(model =>
        {
            var (transformed, _, columns) = new WithinTransform(absorption.Effects, model.Weights, absorption.Demeaning).Of(
                model
            );
            absorption.NoteAbsorbed(pooled.Design, columns.Select(column => column.IsAbsorbed));
            return transformed;
        });

        // Effects that are all nested in the clusters still cost the constant's degree of freedom.
        var effects = Math.Max(1, absorption.Degrees.Sum(line => line.Free));
        var residuals = new Ivreg2Estimator(
            Results(run, within) with
            {
                Partialled = effects,
                IsSmall = true,
            },
            hasEffects: true
        ).Store();
        absorption.Store();
        run.Results["report_constant"] = 0;
        if (absorption.SavesEffects)
            absorption.SaveEffects(new Ivreg2Model(run.Results).SumOfEffects(residuals, run.Data), pooled.Frame.Weights);
        absorption.SaveResiduals(residuals);
    }
}
