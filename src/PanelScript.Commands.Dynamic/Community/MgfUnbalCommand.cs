namespace PanelScript.Commands.Dynamic;

internal sealed class MgfUnbalCommand : ICommand
{
    private static readonly Option<string?> Of = Option.Text(
        "dydx",
        "the lag, a continuous variable or a discrete one",
        "lag|c.var|d.var"
    ) with
    {
        IsRequired = true,
    };
    private static readonly Option<double> From = Option.Real("val0", 0, "where a discrete change starts");
    private static readonly Option<double> To = Option.Real("val1", 1, "where a discrete change ends");

    public CommandSyntax Syntax { get; } =
        new("mgf_unbal", "After xtprobitunbal: an average marginal effect")
        {
            Takes = Parts.IfIn,
            Options = [Of, From, To, TableStyle.LevelOption],
            Examples =
            [
                "sysuse unbalanced, clear",
                "xtset id year",
                "xtprobitunbal y x d, meansvars(x d)",
                "mgf_unbal if d == 1, dydx(c.x)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<TranslatedModel>(workspace, "xtprobitunbal").Inner;
        var (data, effect) = (new ModelData(workspace), new StateEffect(model, workspace));
        var chosen = Selection.Of(call, workspace).Marks(workspace.Data.RowCount);
        var rows = Array.FindAll(effect.Modelled, row => chosen[row]);
        if (rows.Length == 0)
            throw Errors.NoObservations();

        var (discrete, series) = call.Get(Of) switch
        {
            "lag" => (true, effect.Series),
            ['c' or 'd', '.', .. var name] and [var kind, ..] => (
                kind == 'd',
                new Covariates(model, workspace, data, rows)
                    .Find(VarlistBinding.Single(workspace.Series(VarlistParser.Parse(name))))
                    .Series
            ),
            var other => throw Errors.Invalid($"dydx({other}) is not allowed", $"write {Of.Diagram}"),
        };
        if (!discrete && (call.Has(From) || call.Has(To)))
            throw Errors.Invalid("val0() and val1() are for a discrete change", $"write dydx(d.{series})");

        var margins = new Margins(effect.Predictor, rows, null, data.Machine);
        var average = discrete
            ? margins.Change(data.AsObserved, series, call.Get(From), call.Get(To))
            : margins.Average(data.AsObserved, new(series));
        var table = new CoefficientTable(
            Estimates.Of([new(new("", series), average)], model.Fit.Covariance),
            TableStyle.Of(call, workspace)
        )
        {
            Heading = "AME",
            ErrorHeading = "Delta-method",
        };
        var unitOfRow = model.Units.UnitOfRow(data);
        var units = rows.DistinctBy(row => unitOfRow[row]).Count();
        workspace.Output.Write(
            new ModelHeader()
                .Line($"Average marginal effect on {effect.Predictor.Label}", "Number of obs", Numbers.Count(rows.Length))
                .Line("", "Number of units", Numbers.Count(units))
                .Table
        );
        table.Write(workspace);

        // The original returns macros.
        var results = new StoredResults();
        (string, double)[] values =
        [
            ("AME", average.Value),
            ("seAME", table[0].StandardError),
            ("zst_AME", table[0].Statistic),
            ("pval_AME", table[0].P),
            ("nobsAME", rows.Length),
            ("ngr_AME", units),
        ];
        foreach (var (name, value) in values)
            results.Macros[name] = Numbers.ForMacro(value);
        workspace.R = results;
    }
}
