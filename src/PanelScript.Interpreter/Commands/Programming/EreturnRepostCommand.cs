namespace PanelScript.Interpreter;

internal sealed class EreturnRepostCommand : ICommand
{
    private static readonly Option<bool> Rename = Option.Flag("REName", "take the names from the new b");

    public CommandSyntax Syntax { get; } =
        new("ERETurn repost", "Replace e(b), e(V) or e(sample)")
        {
            Takes = Parts.Anything,
            Usage = "[b = matrix] [V = matrix]",
            Options = [EreturnPostCommand.Sample, Rename],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (coefficients, covariance) = Lexical.Words(call.Main.Replace('=', ' ')) switch
        {
            [] => (null, null),
            ["b", var b] => (b, null),
            ["V", var v] => (null, v),
            ["b", var b, "V", var v] => (b, v),
            ["V", var v, "b", var b] => ((string?)b, (string?)v),
            _ => throw Errors.InvalidSyntax(Syntax),
        };
        var (results, names) = (workspace.E.Copy(), (workspace.E.B ?? throw Errors.NoEstimates()).ColumnNames);
        if (coefficients is not null && !call.Has(Rename) && workspace.Matrices.TryGetValue(coefficients, out var given))
            workspace.Matrices[coefficients] = given.WithNames(columnNames: names);

        // The fitted model holds its own numbers, and would predict from those.
        if (coefficients is not null || covariance is not null)
            results.Model = null;
        var sample = workspace.Data.Hidden(EstimationResults.SampleKey) is null
            ? null
            : EstimationResults.SampleRows(workspace.Data);
        EreturnPostCommand.Post(results, coefficients, covariance, call, workspace, sample);
    }
}
