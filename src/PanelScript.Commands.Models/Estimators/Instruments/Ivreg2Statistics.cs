namespace PanelScript.Commands.Models;

/// <summary>Stores the tests of an equation's instruments under ivreg2's names.</summary>
internal sealed class Ivreg2Statistics(IvResults results, IvTests tests)
{
    public static readonly string[] FirstStageRows =
    [
        "rmse",
        "sheapr2",
        "pr2",
        "F",
        "df",
        "df_r",
        "pvalue",
        "SWF",
        "SWFdf1",
        "SWFdf2",
        "SWFp",
        "SWchi2",
        "SWchi2p",
    ];

    private readonly IvSystem _system = results.Equation.System;
    private readonly IvFactors _factors = results.Factors;

    private EstimationResults E => results.Run.Results;

    /// <param name="residuals">Those of LIML and its kin; null for those of two-stage least squares.</param>
    /// <param name="ratio">LIML's smallest variance ratio.</param>
    public void StoreOveridentification(double[]? residuals, double? ratio)
    {
        var test =
            _system.Restrictions == 0 ? new(0, 0)
            : residuals is not null && results.Errors.Clusters is null ? tests.Sargan(residuals)
            : tests.Overidentification(residuals);
        Store("j", "jdf", "jp", test);
        if (results.Errors.Clusters is not null)
            return;
        Store("sargan", "sargandf", "sarganp", test);
        if (ratio is { } lambda)
            Store("arubin", "arubindf", "arubinp", test with { Statistic = _factors.N * Math.Log(lambda) });
    }

    public void StoreOrthogonality(string name, string list, List<DesignColumn> suspects)
    {
        if (suspects.Count == 0)
            return;
        Store(name, $"{name}df", $"{name}p", tests.Orthogonality([.. suspects.Select(column => column.Values)]));
        E.Macros[list] = IvEquation.Names(suspects);
    }

    public void StoreIdentification()
    {
        var square = tests.WeakestCorrelation;
        Store("idstat", "iddf", "idp", tests.Rank(byScore: true));
        (E["cd"], E["cdf"]) = (square / (1 - square), _factors.CraggDonald(square));
        E["widstat"] = results.Errors.Clusters is null
            ? E["cdf"]
            : E["rkf"] = _factors.F(tests.Rank(byScore: false) with { DegreesOfFreedom = _system.Excluded.Length });
    }

    public void StoreFirstStages()
    {
        var degrees = _factors.Degrees(_system.InstrumentCount);
        double[] Column(double[] errors, int j)
        {
            var (plain, conditional, (partial, shea)) = (tests.FirstStage(j), tests.ConditionalFirstStage(j), tests.Explained(j));
            return
            [
                Math.Sqrt(_system.Cross(errors, errors) / _factors.Remaining(_system.InstrumentCount)),
                shea,
                partial,
                .. AsF(plain),
                .. AsF(conditional),
                _factors.Large(conditional).Statistic,
                _factors.Large(conditional).P,
            ];
        }
        double[] AsF(ChiSquaredTest test) => [_factors.F(test), test.DegreesOfFreedom, degrees, IvResults.UpperF(_factors, test)];
        var columns = tests.FirstStageErrors.Select(Column).ToList();
        E.Matrices["first"] = LabeledMatrix.Build(
            FirstStageRows.Length,
            columns.Count,
            (i, j) => Missing.Normalize(columns[j][i]),
            FirstStageRows.Select(name => new MatrixName(name)),
            IvEquation.Estimated(results.Equation.Endogenous).Select(column => new MatrixName(column.Name))
        );

        var wald = tests.ReducedForm(byScore: false);
        Store("archi2", "ardf", "archi2p", wald);
        (E["arf"], E["ardf_r"], E["arfp"]) = (_factors.F(wald), degrees, IvResults.UpperF(_factors, wald));
        Store("sstat", "sstatdf", "sstatp", tests.ReducedForm(byScore: true));
    }

    private void Store(string statistic, string degrees, string p, ChiSquaredTest test) =>
        (E[statistic], E[degrees], E[p]) = (_factors.Large(test).Statistic, test.DegreesOfFreedom, _factors.Large(test).P);
}
