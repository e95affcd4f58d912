namespace PanelScript.Commands.Reports;

internal sealed class EstoutCommand : ICommand
{
    private const string General = "%9.0g";
    private static readonly Option<bool> Legend = Option.Flag("LEgend", "explain the stars");
    private static readonly Option<bool> Numbered = Option.Flag("NUMbers", "number the models");

    public CommandSyntax Syntax { get; } =
        new("estout", "A table of stored estimates, with every part chosen by hand")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "[names | matrix(A[, fmt() transpose])]",
            Options = [Legend, Numbered, .. TableOptions.All, Option.No(Legend), Option.No(Numbered)],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ",
                "estout, cells(b(star fmt(3)) se(par)) stats(N r2) legend",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        CellElement.Parse(call.Get(TableOptions.CellList) ?? "b", CellNumberFormat.Parse(General));
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var table = MatrixTable.Of(call, [], workspace) ?? TableOfModels(call, workspace);

        // In these styles estout writes the rows alone, for the user's own prehead() and postfoot() to enclose.
        var usual = call.Using is null ? "smcl" : TableFormat.OfFile(call.Using) is { Package: not null } own ? own.Name : "tab";
        var format = TableFormat.Named(call.Get(TableOutput.Style) ?? usual);
        var bare = format.Name is "tex" or "html";
        var layout = new TableLayout { Fragment = bare, Rules = !bare && format.Name != "fixed" };
        TableOutput.Send(table, format, layout, call, workspace);
    }

    private static PublishedTable TableOfModels(Invocation call, Workspace workspace)
    {
        var models = ModelTable.Read(EststoCommand.Listed(call.Main, workspace), call, workspace);
        var table = new ModelTable(models, call, workspace.Data)
        {
            Lines = EsttabCells.Checked(
                CellElement.Parse(call.Get(TableOptions.CellList) ?? "b", CellNumberFormat.Parse(General)),
                models
            ),
            Scalars = call.Get(TableOptions.Statistics) is { } list ? ModelTable.Requested(list, General) : [],
            Stars = call.Get(TableOptions.Stars),
            ModelLabels = ModelLabels.Of(models, [], byOutcome: false, call, workspace.Data),
            Numbered = call.Has(Numbered),
            NamesColumns = true,
            NamesEveryEquation = !call.Has(TableOptions.Label),
        }.Build();
        if (call.Get(TableOptions.Note) is { } note)
            table.Notes.Add(TableCell.Typed(note));
        if (call.Has(Legend))
            table.Notes.Add(new(string.Join(", ", call.Get(TableOptions.Stars).Legend)));
        return table;
    }
}
