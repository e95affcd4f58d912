namespace PanelScript.Commands.Models;

internal sealed class BiprobitCommand : EstimatorCommand
{
    private static readonly Option<bool> Partial = Option.Flag("PARtial", "only the product of the two outcomes is seen");

    private static readonly Option<string?>[] Offsets =
    [
        Option.Text("offset1", "an offset in the first equation", "varname"),
        Option.Text("offset2", "an offset in the second equation", "varname"),
    ];

    public override CommandSyntax Syntax { get; } =
        new("biprobit", "Bivariate probit regression")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "{depvar1 depvar2 [indepvars] | (depvar1 = indepvars) (depvar2 = indepvars)}",
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [Partial, EstimatorOptions.NoConstant, .. Offsets, EstimatorOptions.NoSkip, .. PooledFit.Options],
            Examples = ["sysuse wagepan, clear", "biprobit union married educ exper, vce(cluster nr)", "margins, dydx(educ) predict(p11)"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        Separate(call);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var (call, separate) = (run.Call, Separate(run.Call));
        var sides = separate?.ConvertAll(equation => equation.Read(run)) ?? Shared(run);
        if (sides.Exists(side => side.Outcomes.Count != 1))
            throw Errors.Invalid("each equation needs one outcome");
        var outcomes = sides.ConvertAll(side => side.Outcomes[0]);
        var offsets = Array.ConvertAll([0, 1], k =>
            run.Offset(call.Get(Offsets[k]) is { } name ? new([EstimatorOptions.OffsetOption], $"offset({name})") : separate?[k].Options ?? call, $"offset{k + 1}")
        );
        var names = Array.ConvertAll([0, 1], k => separate?[k].Name ?? outcomes[k].Name);
        if (names[0] == names[1] && !call.Has(Partial))
            throw Errors.Invalid($"both equations are named {names[0]}", "they need different outcomes");
        if (names[0] == names[1])
            names[1] += "_2";
        var designs = Array.ConvertAll([0, 1], k =>
            run.Independent(names[k], sides[k].Terms, separate?[k].HasConstant != false && !call.Has(EstimatorOptions.NoConstant), offsets[k])
        );
        var values = outcomes.ConvertAll(outcome => BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows));

        var probits = Array.ConvertAll([0, 1], k =>
            run.Comparison(new RowLikelihood(ChoiceDensities.Binary(GlmLink.Probit, values[k]), [designs[k]], run.Units()))
        );
        var density = call.Has(Partial) ? ChoiceDensities.PartialProbit(values[0], values[1]) : ChoiceDensities.BivariateProbit(values[0], values[1]);
        var likelihood = new RowLikelihood(density, [designs[0], designs[1], LinearIndex.Correlation("athrho")], run.Units());
        var title = call.Has(Partial) ? "Partial observability bivariate probit" : separate is null ? Syntax.Summary : "Seemingly unrelated bivariate probit";
        var fit = run.Maximize(likelihood with { Starts = probits.SelectMany(probit => probit.Coefficients).Values() });
        run.Store(string.Join(' ', outcomes.Select(outcome => outcome.Name)), title, fit);

        run.Results["rho"] = Math.Tanh(run.Results.Coefficient("/athrho"));
        run.StoreComparison(StandardModel.IsScalar, call.Has(Partial) ? null : probits.Sum(probit => probit.LogLikelihood));
        if (call.Has(Partial))
            run.Results.Macros["partial"] = "partial";
        if (call.Has(EstimatorOptions.NoSkip))
            run.StoreNullModel(run.Comparison(likelihood with { Indexes = [.. likelihood.Indexes.Select(index => index.ConstantOnly)] }));
    }

    protected override StandardModel Model(EstimationResults results) => new JointProbitModel(results);

    /// <summary>Null where both equations have the same regressors.</summary>
    private static List<EquationText>? Separate(Invocation call)
    {
        if (!call.Main.StartsWith('('))
        {
            VarlistParser.Parse(call.Main);
            return null;
        }
        var equations = EquationText.ParseAll(call.Main, EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption);
        return equations.Count == 2 ? equations : throw Errors.Invalid("biprobit needs two equations");
    }

    private static List<(List<Series> Outcomes, List<Term> Terms)> Shared(EstimationRun run) =>
        run.Equation(VarlistParser.Parse(run.Call.Main)) is (var first, [{ Plain: { } second }, .. var terms])
            ? [([first], terms), ([second], terms)]
            : throw new ScriptError(102, "biprobit needs two outcomes");
}
