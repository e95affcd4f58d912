namespace PanelScript.Commands.Models;

/// <summary>Akaike's and Schwarz's criteria, for estat ic, estimates and lrtest.</summary>
internal static class InformationCriteria
{
    public static readonly Option<double?> Observations = Option.Of<double?>(
        "n",
        "#",
        null,
        "the number of observations in BIC",
        text =>
            Lexical.TryNumber(text, out var count) && count >= 1 ? count : throw Errors.Invalid("it must be a number from 1 up")
    );

    private static readonly string[] Columns = ["N", "ll0", "ll", "df", "AIC", "BIC"];

    public static (double Aic, double Bic) Of(StoredResults e, double? observations = null) =>
        Missing.Is(e["ll"]) || Missing.Is(e["rank"])
            ? (double.NaN, double.NaN)
            : ((2 * e["rank"]) - (2 * e["ll"]), (Math.Log(observations ?? e["N"]) * e["rank"]) - (2 * e["ll"]));

    /// <summary>Prints a row for each model, and returns them as r(S).</summary>
    public static LabeledMatrix Show(IReadOnlyList<NamedEstimates> models, double? observations, Workspace workspace)
    {
        var table = new TextTable(
            Column.Right(12),
            Column.Bar,
            Column.Right(11),
            Column.Right(11),
            Column.Right(11),
            Column.Right(8),
            Column.Right(12),
            Column.Right(11)
        )
            .Text()
            .Text("Akaike's and Bayesian information criteria")
            .Text()
            .Border()
            .Row("Model", "N", "ll(null)", "ll(model)", "df", "AIC", "BIC")
            .Rule();
        var rows = new List<double[]>();
        foreach (var (name, e) in models)
        {
            var (aic, bic) = Of(e, observations);
            rows.Add([observations ?? e["N"], e["ll_0"], e["ll"], e["rank"], aic, bic]);
            table.Row([
                TextTable.Abbreviate(name, 12),
                Numbers.Count(rows[^1][0]),
                .. rows[^1].Skip(1).Select(cell => Numbers.General(cell)),
            ]);
        }
        workspace.Output.Write(table.Border());
        return LabeledMatrix.Build(
            rows.Count,
            Columns.Length,
            (i, j) => rows[i][j],
            models.Select(model => new MatrixName(model.Name)),
            Columns.Select(name => new MatrixName(name))
        );
    }
}
