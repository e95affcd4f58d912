namespace PanelScript.Commands.Reports;

/// <summary>The complete pairs of two columns, in ascending order of x. Tied rows keep their order.</summary>
/// <param name="Weights">They add up to the number of observations.</param>
internal sealed record PointCloud(int[] Rows, double[] X, double[] Y, double[] Weights)
{
    public int Count => Rows.Length;

    public static PointCloud Of(double[] y, double[] x, Selection selection)
    {
        int[] rows = [.. selection.Complete(x, y).Rows.OrderBy(row => x[row])];
        var unit = selection.WeightKind == WeightKinds.Frequency ? 1 : rows.Length / rows.Sum(selection.WeightOf);
        return new(
            rows,
            Array.ConvertAll(rows, row => x[row]),
            Array.ConvertAll(rows, row => y[row]),
            Array.ConvertAll(rows, row => unit * selection.WeightOf(row))
        );
    }

    /// <summary>The points of a call's <c>yvar xvar</c>.</summary>
    public static (PointCloud Points, Series Y, Series X) Of(Invocation call, Selection selection, Workspace workspace) =>
        workspace.Series(call.Varlist) switch
        {
            [var y, var x] => (Of(y.Values(workspace.Data), x.Values(workspace.Data), selection), y, x),
            [_] => throw Errors.TooFewVariables(),
            _ => throw Errors.TooManyVariables(),
        };
}
