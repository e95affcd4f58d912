namespace PanelScript.Commands.Reports;

internal sealed class SutexCommand : ICommand
{
    private static readonly Option<bool> Extremes = Option.Flag("MINmax", "add the minimum and maximum");
    private static readonly Option<bool> Labels = Option.Flag("LABels", "use the variables' labels");
    private static readonly Option<int> Digits = Option.Integer("DIGits", 3, "the number of decimals", 0, 11);
    private static readonly Option<string?> Key = Option.Text("KEY", "the table's \\label");
    private static readonly Option<string?> File = Option.Text("FILE", "write the table to this file", "filename");
    private static readonly Option<bool> Replace = Option.Flag("REPlace", "overwrite the file");
    private static readonly Option<bool> Append = Option.Flag("APPend", "add to the file");
    private static readonly Option<bool> LongTable = Option.Flag("LONGtable", "let a LaTeX table run over pages");

    public CommandSyntax Syntax { get; } =
        new("sutex", "A LaTeX table of summary statistics")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                .. new Option[] { Extremes, Labels, Digits, TableOptions.Title, Key, File, Replace, Append, LongTable },
                Option.Flag("Nobs", "show each variable's observations, the default"),
                .. Option.Cosmetic("PAR PLacement NOCHECK"),
            ],
            Examples = ["sysuse wagepan, clear", "sutex lwage educ, minmax labels"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var table = SummaryRows.Of(
            workspace.VariablesOrAll(call.Varlist),
            Selection.Of(call, workspace),
            call.Has(Extremes) ? ["mean", "sd", "min", "max", "N"] : ["mean", "sd", "N"],
            CellNumberFormat.Fixed(call.Get(Digits)),
            call.Has(Labels)
        );
        table.Title =
            (call.Get(TableOptions.Title) ?? "Summary statistics") + (call.Get(Key) is { } key ? $"\\label{{{key}}}" : "");
        var (format, layout) = (TableFormat.Named("tex"), new TableLayout { LongTable = call.Has(LongTable) });
        if (call.Get(File) is not { } file)
        {
            workspace.Output.Write(format.Writer(table, layout).Write());
            return;
        }
        format.Save(table, layout, workspace.PathToWrite(file, ".tex"), call.Has(Replace), call.OneOf(Replace, Append) == Append);
        workspace.Output.Line($"(output written to {file}{(Path.HasExtension(file) ? "" : ".tex")})");
    }
}
