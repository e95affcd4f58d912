namespace PanelScript.Commands.Data;

internal sealed class MatrixAccumCommand : ICommand
{
    private static readonly Option<bool> NoConstant = Option.Flag("NOConstant", "leave out the constant");
    private static readonly Option<bool> Deviations = Option.Flag("Deviations", "use deviations from the means");

    public CommandSyntax Syntax { get; } =
        new("MATrix ACcum", "Form the cross products X'X of variables")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Weights = WeightKinds.All,
            Usage = "name = varlist",
            Options = [NoConstant, Deviations],
            Examples = ["sysuse wagepan, clear", "matrix accum XX = educ exper"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.SplitName(call.Main) is not (var name, ['=', .. var varlist]))
            throw Errors.InvalidSyntax(Syntax);
        var series = workspace.Series(VarlistParser.Parse(varlist));
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var selection = Selection.Of(call, workspace).Complete(columns);
        if (selection.Count == 0)
            throw Errors.NoObservations();

        var total = selection.Rows.Sum(selection.WeightOf);
        var scale = selection.WeightKind == WeightKinds.Analytic ? selection.Count / total : 1;
        var centres = columns.ConvertAll(column => call.Has(Deviations) ? new WeightedSample(column, selection).Mean : 0);
        List<MatrixName> names =
        [
            .. series.Select(one => new MatrixName(one.Name)),
            .. call.Has(NoConstant) ? [] : new MatrixName[] { new("_cons") },
        ];
        workspace.SetMatrix(name, LabeledMatrix.Build(names.Count, names.Count, Product, names, names));
        workspace.R = new()
        {
            ["N"] = selection.WeightKind is WeightKinds.Frequency or WeightKinds.Importance ? total : selection.Count,
        };
        workspace.Output.Line($"(obs={Numbers.Count(workspace.R["N"])})");

        // The constant's row holds plain sums, with or without deviations.
        double Product(int i, int j)
        {
            Interruption.ThrowIfRequested();
            var (first, second) = (Math.Min(i, j), Math.Max(i, j));
            double Cross(int row) => (columns[first][row] - centres[first]) * (columns[second][row] - centres[second]);
            Func<int, double> term = second < columns.Count ? Cross : row => i == j ? 1 : columns[first][row];
            return scale * selection.Rows.Sum(row => selection.WeightOf(row) * term(row));
        }
    }
}
