using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class EstatBootstrapCommand : ICommand
{
    private static readonly (Option<bool> Option, string Mark, string Meaning)[] Intervals =
    [
        (Option.Flag("NORmal", "normal intervals"), "(N)", "normal"),
        (Option.Flag("Percentile", "percentile intervals"), "(P)", "percentile"),
        (Option.Flag("bc", "bias-corrected intervals, the default"), "(BC)", "bias-corrected"),
        (Option.Flag("bca", "bias-corrected and accelerated intervals"), "(BCa)", "bias-corrected and accelerated"),
    ];

    private static readonly Option<bool> All = Option.Flag("all", "every kind of interval that was stored");
    private static readonly Option<bool> NoHeader = Option.Flag("noHeader", "leave out the lines above the table");

    public CommandSyntax Syntax { get; } =
        new("estat BOOTstrap", "Bias, and percentile-based intervals, after a bootstrap")
        {
            Options = [.. Intervals.Select(interval => interval.Option), All, NoHeader, ReplicationOptions.NoLegend],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage union, vce(bootstrap, reps(200) cluster(nr) seed(1))",
                "estat bootstrap, percentile",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var e = BootstrapReport.Last(workspace);
        LabeledMatrix? Ends(Option option) => e.Matrices.GetValueOrDefault($"ci_{option.Name}");
        var chosen = Array.FindAll(Intervals, interval =>
            call.Has(interval.Option) || (call.Has(All) && Ends(interval.Option) is not null)
        );
        if (chosen.Length == 0)
            chosen = [Intervals[2]];
        if (Array.Exists(chosen, interval => Ends(interval.Option) is null))
            throw Errors.Invalid("BCa intervals were not stored", "bootstrap again with the option bca");

        var table = new TextTable(Right(12), Bar, Right(12), Right(11), Right(12), Right(12), Right(11), Right(6));
        if (BootstrapReport.Note(e) is { } note)
            table.Text(note.PadLeft(Paragraph.Width));
        table
            .Border()
            .Row("", "Observed", "", "Bootstrap")
            .Text(
                $"{"",12} |{"Coef.",12}{"Bias",11}{"Std. Err.",12}{$"[{Numbers.General(e["level"])}% Conf. Interval]",23}"
            );
        var (names, statuses) = (e.B!.ColumnNames, e.Estimates().Statuses);
        var hasEquations = names.DistinctBy(name => name.Equation).Count() > 1;
        string? equation = null;
        foreach (var k in Rows.All(names.Count).Where(k => statuses[k] != Status.Base))
        {
            if (names[k].Equation != equation)
                table.Rule();
            if (names[k].Equation != equation && hasEquations && names[k].Equation != "")
                table.Row(TextTable.Abbreviate(names[k].Equation, 12).PadRight(12));
            equation = names[k].Equation;
            string[] start =
            [
                TextTable.Abbreviate(names[k].Name, 12),
                Numbers.General(e.B[0, k], 10),
                Numbers.General(e.Matrices["bias"][0, k]),
                Numbers.General(e.Matrices["se"][0, k], 10),
            ];
            foreach (var (option, mark, _) in chosen)
            {
                table.Row([.. start, Numbers.General(Ends(option)![0, k]), Numbers.General(Ends(option)![1, k]), mark]);
                start = ["", "", "", ""];
            }
        }
        table.Border();
        foreach (var (_, mark, meaning) in chosen)
            table.Text($"{mark,-7}{meaning} confidence interval");
        if (!call.Has(NoHeader))
            BootstrapReport.WriteHeader(e, workspace.Output, !call.Has(ReplicationOptions.NoLegend));
        workspace.Output.Write(table);
    }
}
