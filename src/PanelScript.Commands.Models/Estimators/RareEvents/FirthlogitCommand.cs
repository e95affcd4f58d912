using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

internal sealed class FirthlogitCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("firthlogit", "Logistic regression with Firth's penalty")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [DisplayOptions.OddsRatios, Vce.Modern, .. PooledFit.Options.Except(Vce.Options)],
            Examples = ["sysuse wagepan, clear", "firthlogit poorhlth educ i.black if year == 1980, or"],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Get(Vce.Modern).IsSandwich ? throw Errors.Invalid("firthlogit has no robust standard errors", "use vce(bootstrap, cluster(varname))") : [];

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var design = run.Independent(outcome.Name, terms, hasConstant: true);
        var values = BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows);
        run.Store(outcome.Name, Syntax.Summary, run.Maximize(new FirthLogit(values, design, run.Units())));
        run.Results.Macros["crittype"] = "penalized log likelihood";
    }

    protected override StandardModel Model(EstimationResults results) => new FirthModel(results);

    [method: SetsRequiredMembers]
    private sealed class FirthModel(EstimationResults results) : IndexModel(results, BinaryFamily.Logit)
    {
        protected override string DefaultStatistic(bool forMargins) => "xb";
    }
}
