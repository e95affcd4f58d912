namespace PanelScript.Commands.Models;

internal sealed class HeckprobitCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("heckprobit", "Probit model with sample selection")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                HeckmanCommand.Select,
                HeckmanCommand.First,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.NoSkip,
                .. PooledFit.Options,
            ],
            Examples = ["sysuse selection2, clear", "generate high = y > 1 if d", "heckprobit high x, select(d = w x)"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "")
            EquationText.Parse(call.Get(HeckmanCommand.Select) ?? throw Errors.Invalid("option select() required"), EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var (outcome, model) = HeckmanCommand.Read(run);
        var (selected, e) = (model.Selected, run.Results);
        var values = BinaryOutcome.Recode(run, outcome, model.Outcome, Array.FindAll(run.Rows, row => selected[row] == 1));
        var selection = run.Comparison(new RowLikelihood(ChoiceDensities.Binary(GlmLink.Probit, selected), [model.Selection], model.Units));
        if (run.Call.Has(HeckmanCommand.First))
        {
            var estimates = Estimates.Of(selection.Coefficients, selection.Covariance);
            new CoefficientTable(estimates, TableStyle.Of(run.Call, run.Workspace)) { Title = "Selection" }.Write(run.Workspace);
        }
        var seen = RowDensity.Of((row, index) => selected[row] == 0 ? 0 : ChoiceDensities.Binary(GlmLink.Probit, values[row], index[0]));
        var probit = run.Comparison(new RowLikelihood(seen, [model.Design], model.Units));

        LinearIndex[] indexes = [model.Design, model.Selection, LinearIndex.Correlation("athrho")];
        var likelihood = new RowLikelihood(ChoiceDensities.SelectedProbit(values, selected), indexes, model.Units);
        var fit = run.Maximize(likelihood with { Starts = probit.Coefficients.Concat(selection.Coefficients).Values() });
        var indicator = model.Selection.Equation == "select" ? "" : $" {model.Selection.Equation}";
        run.Store(outcome + indicator, Syntax.Summary, fit, model.Design.Equation);

        (e["rho"], e["N_selected"]) = (Math.Tanh(e.Coefficient("/athrho")), run.Count(row => selected[row] == 1));
        e["N_nonselected"] = e["N_cens"] = e["N"] - e["N_selected"];
        run.StoreComparison(StandardModel.IsScalar, probit.LogLikelihood + selection.LogLikelihood);
        if (run.Call.Has(EstimatorOptions.NoSkip))
            run.StoreNullModel(run.Comparison(likelihood with { Indexes = [indexes[0].ConstantOnly, .. indexes[1..]], Starts = selection.Coefficients.Values() }));
    }

    protected override StandardModel Model(EstimationResults results) => new JointProbitModel(results);
}
