using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Models;

internal sealed class HausmanCommand : ICommand
{
    // An eigenvalue of the difference below this, with the variances scaled to 1, is rounding.
    private const double Rounding = 1e-10;

    private static readonly Option<bool> Constant = Option.Flag("Constant", "compare the constants too");
    private static readonly Option<bool> AllEquations = Option.Flag(
        "Alleqs",
        "compare all equations that share a name, not only the first"
    );
    private static readonly Option<string?> Equations = Option.Raw(
        "EQuations",
        "#:# [, #:# ...]",
        "the equations to pair, by number"
    );
    private static readonly Option<bool> SigmaMore = Option.Flag(
        "SIGmamore",
        "use the efficient estimator's error variance in both covariances"
    );
    private static readonly Option<bool> SigmaLess = Option.Flag(
        "sigmaless",
        "use the consistent estimator's error variance in both"
    );
    private static readonly Option<bool> Force = Option.Flag("force", "test even with robust standard errors");
    private static readonly Option<int> Degrees = Option.Integer("df", 0, "the degrees of freedom", min: 1);

    public CommandSyntax Syntax { get; } =
        new("hausman", "Hausman's specification test")
        {
            Needs = Parts.Anything,
            Usage = "consistent [efficient]",
            Options =
            [
                Constant,
                AllEquations,
                Equations,
                SigmaMore,
                SigmaLess,
                Force,
                Degrees,
                .. Option.Cosmetic("TCONsistent TEFFicient"),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xtreg lwage exper union, fe",
                "estimates store fe",
                "xtreg lwage exper union, re",
                "hausman fe .",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            EstimateStore.Named(Lexical.Words(call.Main).Count == 1 ? $"{call.Main} ." : call.Main, workspace)
                is not [var first, var second]
            || ReferenceEquals(first.Results.B, second.Results.B)
        )
            throw Errors.Invalid("hausman needs two different models", $"write {Syntax.Diagram}");
        if (!call.Has(Force) && (first.Results.Macros.ContainsKey("vcetype") || second.Results.Macros.ContainsKey("vcetype")))
            throw Errors.Invalid("hausman cannot be used with robust or clustered standard errors, or with pweights");

        var (consistent, efficient) = (first.Results.Estimates(), second.Results.Estimates());
        var pairs = Pairs(consistent, efficient, call);
        if (pairs.Count == 0)
            throw new ScriptError(498, "the models have no coefficients in common", "pair their equations with equations(1:1)");
        var rescaled = call.OneOf(SigmaMore, SigmaLess);
        var ratio = rescaled is null ? 1 : Math.Pow(Sigma(second) / Sigma(first), 2);
        var (onFirst, onSecond) = rescaled == SigmaMore ? (ratio, 1.0) : (1.0, 1 / ratio);
        var variance = Square.From(pairs.Count, (a, b) =>
            (onFirst * consistent.V[pairs[a].First, pairs[b].First]) - (onSecond * efficient.V[pairs[a].Second, pairs[b].Second])
        );
        var differences = pairs.ConvertAll(pair => consistent.B[pair.First] - efficient.B[pair.Second]);
        var (statistic, rank, isDefinite) = Quadratic(
            differences,
            variance,
            pairs.ConvertAll(pair => consistent.StandardError(pair.First))
        );
        var degrees = call.Has(Degrees) ? call.Get(Degrees) : rank;
        workspace.R = new()
        {
            ["p"] = Tails.UpperChi2(degrees, statistic),
            ["df"] = degrees,
            ["chi2"] = statistic,
            ["rank"] = rank,
        };

        var table = new TextTable(
            Column.Right(12),
            Column.Bar,
            Column.Right(12),
            Column.Right(13),
            Column.Right(16),
            Column.Right(22)
        )
            .Text()
            .Row("", "(b)", "(B)", "(b-B)", "sqrt(diag(V_b-V_B))")
            .Row("", first.Name, second.Name, "Difference", "S.E.")
            .Rule();
        foreach (var (k, (a, b)) in pairs.Index())
        {
            double[] cells = [consistent.B[a], efficient.B[b], differences[k], Math.Sqrt(variance[k, k])];
            table.Row([TextTable.Abbreviate(consistent.Names[a].Name, 12), .. cells.Select(cell => Numbers.General(cell))]);
        }
        workspace.Output.Write(table.Border());
        WriteTest(workspace, isDefinite, pairs.Count);
    }

    private static void WriteTest(Workspace workspace, bool isDefinite, int compared)
    {
        var (output, r) = (workspace.Output, workspace.R);
        output.Line("b is consistent under Ho and Ha; B is efficient under Ho and inconsistent under Ha.");
        output.Line(
            $"\n    Test of Ho: the difference is not systematic\n\n{$"chi2({r["df"]})",25} = {Numbers.Fixed(r["chi2"], 2),11}"
        );
        if (r["chi2"] >= 0)
            output.Line($"{"Prob>chi2",25} = {Numbers.Fixed(r["p"], 4),11}");
        else
            output.Line("Note: the statistic is negative, so these data do not meet the test's assumptions.");
        if (!isDefinite)
            output.Line("Note: V_b-V_B is not positive definite.");
        if (r["rank"] < compared)
            output.Line($"Note: V_b-V_B has rank {r["rank"]}, and {compared} coefficients were compared.");
    }

    /// <summary>xtreg's GLS scales its covariance by the transformed regression's error, which e(rmse) holds.</summary>
    private static double Sigma(NamedEstimates model) =>
        model.Results["rmse"] is var sigma && !Missing.Is(sigma)
            ? sigma
            : throw Errors.Invalid($"sigmamore and sigmaless need linear models, and {model.Name} has no e(rmse)");

    private static List<(int First, int Second)> Pairs(Estimates first, Estimates second, Invocation call)
    {
        static List<string> Named(Estimates estimates) =>
            [
                .. estimates
                    .Names.Where(name => !StandardModel.IsScalar(name))
                    .Where(name => estimates.Statuses[Array.IndexOf(estimates.Names, name)] == Status.Estimated)
                    .Select(name => name.Equation)
                    .Distinct(),
            ];
        var (left, right) = (Named(first), Named(second));
        (string, string) Numbered(string pair) =>
            pair.Split(':') is [var a, var b]
            && int.TryParse(a, out var i)
            && int.TryParse(b, out var j)
            && left.ElementAtOrDefault(i - 1) is { } one
            && right.ElementAtOrDefault(j - 1) is { } other
                ? (one, other)
                : throw new ScriptError(303, $"equations({pair}) not found");
        var equations =
            call.Get(Equations) is { } text ? text.Split(',').Select(Numbered)
            : call.Has(AllEquations) ? left.Intersect(right).Select(name => (name, name))
            : left.Zip(right).Take(1);
        return
        [
            .. from pair in equations
            from a in Enumerable.Range(0, first.B.Length)
            where first.Names[a].Equation == pair.Item1 && first.Statuses[a] == Status.Estimated
            where call.Has(Constant) || first.Names[a].Name != CoefficientName.Constant
            let b = Array.FindIndex(second.Names, name =>
                name.Equation == pair.Item2
                && CoefficientNames.Canonical(name.Name) == CoefficientNames.Canonical(first.Names[a].Name)
            )
            where b >= 0 && second.Statuses[b] == Status.Estimated
            select (a, b),
        ];
    }

    /// <summary>
    /// The quadratic form in a generalised inverse, taken in standard errors so that the regressors' units do not matter.
    /// </summary>
    private static (double Statistic, int Rank, bool IsDefinite) Quadratic(
        List<double> differences,
        Square variance,
        List<double> errors
    )
    {
        var scales = errors.ConvertAll(error => error > 0 ? error : 1);
        var eigen = Square
            .From(variance.Order, (a, b) => variance[a, b] / scales[a] / scales[b])
            .ToMatrix()
            .Evd(Symmetricity.Symmetric);
        var coordinates = eigen.EigenVectors.TransposeThisAndMultiply(
            CreateVector.Dense(variance.Order, k => differences[k] / scales[k])
        );
        var kept = Enumerable.Range(0, variance.Order).Where(k => Math.Abs(eigen.D[k, k]) > Rounding).ToList();
        return (
            kept.Sum(k => coordinates[k] * coordinates[k] / eigen.D[k, k]),
            kept.Count,
            kept.TrueForAll(k => eigen.D[k, k] > 0)
        );
    }
}
