namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Transition probabilities after xtpdyn. As in the original, they are at a unit effect of 0, and not averaged over it.
/// </summary>
internal sealed class ProbatCommand : ICommand
{
    private const string Index = "uhi",
        Quantile = "uh_q";

    private static readonly Option<string?> Statistics = Option.Raw(
        "STATs",
        "var=# ...",
        "entry, exit, steady state and duration, perhaps at some values"
    ) with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option<bool> Distribution = Option.Flag(
        "PRDistr",
        "the probabilities by initial outcome and quantile of the effect's index"
    );
    private static readonly Option<string> Quantiles = Option.Choice("nq", "how many quantiles", "5", "2", "3", "4", "10");
    private static readonly Option<bool> Frequencies = Option.Flag(
        "SHOWFreq",
        "tabulate the quantiles against the initial outcome"
    );
    private static readonly Option<bool> Plot = Option.Flag("plot", "draw the probabilities");
    private static readonly Option<bool> Keep = Option.Flag("keep", "keep the index and its quantile, as uhi and uh_q");
    private static readonly Option<string?> Inner = Option.Raw("MARGins", "options", "options for margins");

    public CommandSyntax Syntax { get; } =
        new("probat", "After xtpdyn: transition probabilities")
        {
            Options = [Statistics, Distribution, Quantiles, Frequencies, Plot, Keep, Inner],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xtpdyn union i.married exper, uh(exper)",
                "probat, stats(married=1)",
                "probat, prdistr nq(2)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var terms = XtpdynTerms.Last(workspace);
        var wanted = call.OneOf(Statistics, Distribution) ?? throw Errors.Invalid("option stats or prdistr required");
        foreach (var option in new Option[] { Quantiles, Frequencies, Plot, Keep })
            call.OneOf(Statistics, option);
        terms.While(workspace.Data, () =>
        {
            if (wanted == Statistics)
                Summarise(call, terms, workspace);
            else
                Distribute(call, terms, workspace);
        });
        workspace.Data.Changed |= call.Has(Keep);
    }

    private static string Margins(Invocation call, XtpdynTerms terms) =>
        $"margins, at(L.{terms.Outcome}=(0 1) {call.Get(Statistics)}) predict(pu0) {call.Get(Inner)}";

    private static void Summarise(Invocation call, XtpdynTerms terms, Workspace workspace)
    {
        using (workspace.Output.Quietly())
            workspace.Runner.Run(call.Line with { Text = Margins(call, terms) });
        var (b, v) = (workspace.R.Matrices["b"], workspace.R.Matrices["V"]);
        if (b.ColumnCount != 2)
            throw Errors.Invalid("stats() and margins() must name one set of values, and no groups");

        var estimates = new Estimates(
            [new("", "Pr(1|0)"), new("", "Pr(1|1)")],
            [b[0, 0], b[0, 1]],
            Square.From(2, (i, j) => v[i, j]),
            [Status.Estimated, Status.Estimated]
        );
        var table = new CoefficientTable(estimates, TableStyle.Of(call, workspace))
        {
            Title = terms.Outcome,
            Heading = "Prob.",
            ErrorHeading = "Delta-method",
        };
        workspace.Output.Line();
        table.Write(workspace);

        var chain = new Transitions(b[0, 0], b[0, 1]);
        var (results, summary) = (new StoredResults(), new TextTable(Column.Left(40), Column.Right(10)));
        (string Key, string Label, Quantity Value)[] rows =
        [
            ("entry_pr", "Entry probability, Pr(1|0)", chain.Entry),
            ("exit_pr", "Exit probability, Pr(0|1)", chain.Exit),
            ("prop_t", "Share of periods at 1 in the long run", chain.SteadyState),
            ("meandur", "Mean duration of a spell at 1", chain.MeanDuration),
        ];
        foreach (var (key, label, value) in rows)
            summary.Row(label, Numbers.General(results[key] = value.Value));
        workspace.Output.Write(summary);
        results.Matrices["probest"] = Probabilities(table.Matrix());
        workspace.R = results;
    }

    /// <summary>The index weights the means of uh() by their coefficients, as the original's version 2.0.0 does.</summary>
    private static void Distribute(Invocation call, XtpdynTerms terms, Workspace workspace)
    {
        Array.ForEach([Index, Quantile], workspace.Data.RequireNewName);
        void Run(string text) => workspace.Runner.Run(call.Line with { Text = text });
        var done = false;
        try
        {
            using (workspace.Output.Quietly())
            {
                Run(
                    $"generate double {Index} = "
                        + $"{string.Join(" + ", terms.Means.Select(mean => $"_b[{mean}] * {mean}"))} if e(sample)"
                );
                Run($"xtile {Quantile} = {Index}, nquantiles({call.Get(Quantiles)})");
            }
            if (call.Has(Frequencies))
                Run($"tabulate {Quantile} {terms.Outcome}__0");
            Run($"{Margins(call, terms)} over({terms.Outcome}__0 {Quantile})");
            var results = new StoredResults { Matrices = { ["probest"] = Probabilities(workspace.R.Matrices["table"]) } };
            if (call.Has(Plot))
                Run($"marginsplot, xdimension({Quantile})");
            (workspace.R, done) = (results, true);
        }
        finally
        {
            if (!(done && call.Has(Keep)))
                workspace.Data.Drop([.. new[] { Index, Quantile }.Select(workspace.Data.Find).OfType<Variable>()]);
        }
    }

    /// <summary>From r(table): a row for each probability, with its standard error, p-value and interval.</summary>
    private static LabeledMatrix Probabilities(LabeledMatrix table)
    {
        int[] rows = [0, 1, 3, 4, 5];
        return LabeledMatrix.Build(
            table.ColumnCount,
            rows.Length,
            (i, k) => table[rows[k], i],
            table.ColumnNames,
            rows.Select(row => table.RowNames[row])
        );
    }
}
