using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>biprobit, and heckprobit, whose second outcome is selection.</summary>
[method: SetsRequiredMembers]
internal sealed class JointProbitModel(EstimationResults results) : PooledModel(results)
{
    protected override string Hypothesis => IsSelected ? "indep. eqns. (rho = 0)" : "rho=0";

    private bool IsSelected => Command == "heckprobit";

    public override RowDensity LogDensity(ModelData data)
    {
        var first = data.Values(Outcome);
        var second = Macro("depvar")!.Split(' ') is [_, var name] ? data.Values(name) : Array.ConvertAll(first, y => Missing.Is(y) ? 0.0 : 1);
        return IsSelected ? ChoiceDensities.SelectedProbit(first, second)
            : Macro("partial") is null ? ChoiceDensities.BivariateProbit(first, second)
            : ChoiceDensities.PartialProbit(first, second);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var (name, equations) = (Wanted(request, IsSelected ? "pmargin" : "p11"), Equations);
        Predictor Marginal(int k) => Predicting($"Pr({equations[k]}=1)", equations[k], GlmLink.Probit.Inverse, request, data);
        Predictor Given(int k) =>
            Predicting(
                $"Pr({equations[1 - k]}=1|{equations[k]}=1)",
                index => ChoiceDensities.Joint(true, true, index) / GlmLink.Probit.Inverse(index[k]),
                request,
                data
            );
        return
        [
            (name, IsSelected) switch
            {
                (['p', ('0' or '1') and var a, ('0' or '1') and var b], _) => Predicting(
                    $"Pr({equations[0]}={a},{equations[1]}={b})",
                    index => ChoiceDensities.Joint(a == '1', b == '1', index),
                    request,
                    data
                ),
                ("xb", _) or ("xb1", false) => ChosenIndex(request, data),
                ("xbsel", true) or ("xb2", false) => ChosenIndex(request with { Outcome = "#2" }, data),
                ("pmargin", true) or ("pmarg1", false) => Marginal(0),
                ("psel", true) or ("pmarg2", false) => Marginal(1),
                ("pcond", true) or ("pcond1", false) => Given(1),
                ("pcond2", false) => Given(0),
                _ => throw request.NotAllowed(
                    Command,
                    IsSelected
                        ? "pmargin, p11, p10, p01, p00, psel, pcond, xb, xbsel, stdp and scores"
                        : "p11, p10, p01, p00, pmarg1, pmarg2, pcond1, pcond2, xb1, xb2, stdp and scores"
                ),
            },
        ];
    }

    protected override void AddDerived(CoefficientTable table) => Derive(table, "rho", "athrho", value => value.Tanh());
}
