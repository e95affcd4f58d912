using MathNet.Numerics.LinearAlgebra;
using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>The results of factor or pca. They have no coefficients; predict gives the scores.</summary>
internal sealed class FactorModel(StoredResults results) : FittedModel
{
    public static readonly Option<double> Blanks = Option.Real("BLanks", 0, "leave smaller loadings blank", min: 0);

    private LabeledMatrix Loadings => results.Matrices.GetValueOrDefault("r_L") ?? results.Matrices["L"];

    public static LabeledMatrix Labelled(Matrix<double> loadings, IEnumerable<MatrixName> variables, string command) =>
        new(loadings.ToArray(), variables, Rows.All(loadings.ColumnCount).Select(k => new MatrixName(NameOf(k, command))));

    public static void Post(EstimationResults e, int[] sample, Invocation call, Workspace workspace)
    {
        var model = new FactorModel(e.Copy()) { Command = e.Macros["cmd"], Outcome = "", Estimates = new([], [], new(0), []) };
        e.Model = model;
        workspace.Post(e, sample);
        model.Write(workspace.Output, call.Get(Blanks));
    }

    public Matrix<double> Matrix(string name) => CreateMatrix.DenseOfArray(results.Matrices[name].ToArray());

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        Write(workspace.Output, 0);
        return new(Estimates, style);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        throw new ScriptError(321, $"{Command} predicts only scores", "type predict newvar");

    /// <summary>
    /// A component is its eigenvector's sum of the standardised variables, and a factor its regression on them.
    /// </summary>
    public override IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data)
    {
        if (request is not { Statistic: null or "score" or "regression", Outcome: null })
            return null;
        var weights = results.Matrices.ContainsKey("r_T") ? Matrix("L") * Matrix("r_T") : Matrix("L");
        if (Command != "pca")
            weights = Matrix("C").Solve(weights);
        var (means, spreads) = (results.Matrices["means"], results.Matrices["sds"]);
        var scores = Array.ConvertAll(Rows.All(weights.ColumnCount), _ => new double[data.Data.RowCount]);
        foreach (var (j, name) in Loadings.RowNames.Index())
        {
            var standardised = Array.ConvertAll(data.Values(name.Name), x =>
                Missing.Is(x) ? double.NaN : (x - means[0, j]) / spreads[0, j]
            );
            foreach (var (k, score) in scores.Index())
                Linear.AddScaled(score, weights[j, k], standardised);
        }
        return scores;
    }

    public override string DiagnosticLabel(PredictRequest request, int column) => $"Scores for {NameOf(column, Command)}";

    private static string NameOf(int k, string command) => $"{(command == "pca" ? "Comp" : "Factor")}{k + 1}";

    private void Write(OutputSink output, double blanks)
    {
        var (isRotated, all) = (results.Matrices.ContainsKey("r_T"), Matrix("Ev").Row(0));
        var turned = isRotated ? Matrix("L") * Matrix("r_T") : null;
        var variances =
            turned is null ? all
            : Command == "pca" ? turned.TransposeThisAndMultiply(Matrix("C") * turned).Diagonal()
            : turned.PointwisePower(2).ColumnSums();
        var table = new TextTable(Right(12), Bar, Right(12), Right(12))
            .Text()
            .Text(
                $"{(Command == "pca" ? "Principal components" : "Factor analysis")} of "
                    + $"{Numbers.Counted(results["N"], "observation")}"
            )
            .Text()
            .Row(isRotated ? "Rotated" : "", isRotated ? "Variance" : "Eigenvalue", "Proportion")
            .Rule();
        foreach (var (k, variance) in variances.Index())
            table.Row(NameOf(k, Command), Numbers.Fixed(variance, 5), Numbers.Fixed(variance / all.Sum(), 4));
        output.Write(table);

        var kept = Rows.All(Loadings.ColumnCount);
        table = new TextTable([Right(12), Bar, .. kept.Select(_ => Right(10)), Right(13)])
            .Text()
            .Row(["Variable", .. kept.Select(k => NameOf(k, Command)), Command == "pca" ? "Unexplained" : "Uniqueness"])
            .Rule();
        foreach (var (j, name) in Loadings.RowNames.Index())
        {
            var cells = kept.Select(k => Math.Abs(Loadings[j, k]) < blanks ? "" : Numbers.Fixed(Loadings[j, k], 4));
            table.Row([TextTable.Abbreviate(name.Name, 12), .. cells, Numbers.Fixed(results.Matrices["Psi"][0, j], 4)]);
        }
        output.Write(table);
        if (Matrix("Psi").Exists(uniqueness => uniqueness < -1e-8))
            output.Warn("warning: a uniqueness is negative, so these factors are no valid solution; ask for fewer");
    }
}
