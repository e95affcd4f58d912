using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>e(dof_table): what each absorbed effect costs in degrees of freedom, and its place under the coefficients.</summary>
internal static class DegreesTable
{
    public const string Name = "dof_table";
    private const int Inexact = 3,
        Nested = 4;
    private static readonly string[] Columns = ["Categories", "Redundant", "Num_Coefs", "Inexact", "Nested"];

    public static LabeledMatrix Matrix(List<EffectDegrees> lines)
    {
        var cells = lines.ConvertAll(line =>
            (double[])[line.Coefficients, line.Redundant, line.Free, line.IsExact ? 0 : 1, line.IsNested ? 1 : 0]
        );
        return LabeledMatrix.Build(
            lines.Count,
            Columns.Length,
            (i, j) => cells[i][j],
            lines.Select(line => new MatrixName(line.Name)),
            Columns.Select(name => new MatrixName(name))
        );
    }

    public static void Write(StoredResults e, OutputSink output)
    {
        if (e.Matrices.GetValueOrDefault(Name) is not { } lines || lines.RowNames is [{ Name: CoefficientName.Constant }])
            return;
        var table = new TextTable([Fitted(0, alignLeft: true), Right(12), Right(12), Right(12), Left(2, gap: 1)])
            .Text()
            .Row("Absorbed effect", "Categories", "Redundant", "Counted", "")
            .Border();
        foreach (var (i, name) in lines.RowNames.Index())
        {
            var mark =
                lines[i, Nested] == 1 ? "*"
                : lines[i, Inexact] == 1 ? "?"
                : "";
            table.Row([name.Name, .. Enumerable.Range(0, Inexact).Select(j => Numbers.Count(lines[i, j])), mark]);
        }
        table.Border();
        bool Any(int column) => Enumerable.Range(0, lines.RowCount).Any(i => lines[i, column] == 1);
        if (Any(Nested))
            table.Text("* nested in the clusters, so it costs no degrees of freedom");
        if (Any(Inexact))
            table.Text("? more may be redundant, which would make the errors a little smaller");
        output.Write(table);
    }
}
