using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Data;

internal sealed class DrawNormCommand : ICommand
{
    private static readonly Option<int> Count = Option.Integer(
        "n",
        0,
        "the number of rows; other than now, it replaces the data",
        min: 1,
        max: Dataset.MaxRows
    );
    private static readonly Option<string?> Means = Option.Raw("Means", "vector", "the means: a matrix or a list of numbers");
    private static readonly Option<string?> Sds = Option.Raw("SDs", "vector", "the standard deviations");
    private static readonly Option<string?> Correlations = Option.Raw("CORR", "matrix", "the correlations");
    private static readonly Option<string?> Covariances = Option.Raw("COV", "matrix", "the covariances");
    private static readonly Option<string> Storage = Option.Choice(
        "CStorage",
        "how corr() or cov() is laid out",
        "Full",
        "Lower",
        "Upper"
    );
    private static readonly Option<bool> ForcePsd = Option.Flag("forcepsd", "treat negative eigenvalues as zero");
    private static readonly Option<bool> AsDouble = Option.Flag("Double", "store the variables as double");
    private static readonly Option<string?> Seed = Option.Raw("seed", "#", "set the seed first");

    public CommandSyntax Syntax { get; } =
        new("drawnorm", "Draw from a multivariate normal distribution")
        {
            Needs = Parts.Anything,
            Usage = "newvarlist",
            Options = [Count, Means, Sds, Correlations, Covariances, Storage, ForcePsd, AsDouble, Seed, DataFiles.Clear],
            Examples = ["drawnorm u v, n(1000) corr(1 .5 1) cstorage(lower) clear"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var rows = call.Has(Count) ? call.Get(Count) : workspace.Data.RowCount;
        if (rows == 0)
            throw new ScriptError(2000, "no observations", "give their number in n()");
        var startsAfresh = call.Get(DataFiles.Clear) || rows != workspace.Data.RowCount;
        if (startsAfresh)
            DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var data = startsAfresh ? new Dataset(rows) : workspace.Data;
        var targets = NewVariable.ParseList(call.Main, data);
        var means = call.Get(Means) is { } text ? Read(text, targets.Count, workspace) : new double[targets.Count];
        var root = Root(Covariance(call, targets.Count, workspace), call.Get(ForcePsd));

        if (call.Get(Seed) is { } seed)
            workspace.Runner.Run(call.Line with { Text = $"set seed {seed}" });
        var normals = targets.ConvertAll(_ => Enumerable.Range(0, rows).Select(_ => workspace.Random.NextNormal()).ToArray());
        data.AddAll(
            targets.Select(
                (target, i) =>
                {
                    var values = Enumerable.Repeat(means[i], rows).ToArray();
                    for (var j = 0; j < normals.Count; j++)
                    {
                        for (var row = 0; row < rows; row++)
                            values[row] += root[i, j] * normals[j][row];
                    }
                    return Variable.Numeric(
                        target.Name,
                        target.Type ?? (call.Get(AsDouble) ? StorageType.Double : workspace.Settings.DefaultType),
                        values
                    );
                }
            )
        );
        workspace.Data = data;
        if (startsAfresh)
            workspace.Output.Line($"(obs {Numbers.Count(rows)})");
    }

    private static Matrix<double> Covariance(Invocation call, int size, Workspace workspace)
    {
        call.OneOf(Sds, Covariances);
        var matrix = Matrix<double>.Build.DenseIdentity(size);
        if (call.OneOf(Correlations, Covariances) is Option<string?> given)
        {
            var layout = call.Get(Storage);
            var cells = Read(call.Get(given)!, layout == "full" ? size * size : size * (size + 1) / 2, workspace);
            matrix = Matrix<double>.Build.Dense(size, size, (i, j) => (Math.Min(i, j), Math.Max(i, j)) is var (low, high)
                && layout == "full"
                    ? cells[i * size + j]
                : layout == "lower" ? cells[high * (high + 1) / 2 + low]
                : cells[low * size - low * (low + 1) / 2 + high]);
        }
        if ((matrix - matrix.Transpose()).InfinityNorm() > 1e-8 * matrix.InfinityNorm())
            throw new ScriptError(505, "matrix not symmetric");
        if (call.Has(Correlations) && matrix.Diagonal().Exists(cell => Math.Abs(cell - 1) > 1e-8))
            throw Errors.Invalid("corr() must have ones on its diagonal");
        if (call.Get(Sds) is not { } text)
            return matrix;
        var sds = Read(text, size, workspace);
        return sds.Any(sd => sd < 0)
            ? throw Errors.Invalid("sds() may not be negative")
            : matrix.MapIndexed((i, j, cell) => cell * sds[i] * sds[j]);
    }

    /// <summary>A matrix A with AA' equal to the covariance: Cholesky's, unless the covariance is singular.</summary>
    public static Matrix<double> Root(Matrix<double> covariance, bool forcePsd)
    {
        try
        {
            return covariance.Cholesky().Factor;
        }
        catch (ArgumentException)
        {
            var eigen = covariance.Evd(Symmetricity.Symmetric);
            return forcePsd || eigen.D.Diagonal().Minimum() >= -1e-8 * covariance.InfinityNorm()
                ? eigen.EigenVectors * eigen.D.Map(value => Math.Sqrt(Math.Max(value, 0)))
                : throw new ScriptError(506, "matrix not positive semidefinite", "forcepsd uses the nearest one that is");
        }
    }

    /// <summary>The cells, row by row, of a named matrix or a typed list.</summary>
    private static double[] Read(string text, int count, Workspace workspace)
    {
        var matrix = workspace.Matrices.GetValueOrDefault(text)
            ?? (
                text is ['e' or 'r', '(', .. var name, ')'] ? workspace.ResultsOf(text[0]).Matrices.GetValueOrDefault(name) : null
            );
        double[] cells = matrix is not null
            ? [.. matrix.ToArray().Cast<double>()]
            :
            [
                .. Lexical
                    .Words(string.Concat(text.Select(c => c is ',' or '\\' or '(' or ')' ? ' ' : c)))
                    .Select(word => workspace.Evaluate(word).Number),
            ];
        if (cells.Any(Missing.Is))
            throw new ScriptError(504, $"{text} has missing values");
        return cells.Length == count
            ? cells
            : throw new ScriptError(503, "conformability error", $"{text} has {cells.Length} elements, and {count} are needed");
    }
}
