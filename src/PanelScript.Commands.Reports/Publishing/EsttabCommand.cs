namespace PanelScript.Commands.Reports;

internal sealed class EsttabCommand : ICommand
{
    private static readonly Option<bool> NoTitles = Option.Flag("NOMTItles", "leave out the models' labels");
    private static readonly Option<bool> Outcomes = Option.Flag("DEPvars", "label the models by their outcomes");
    private static readonly Option<bool> NoOutcomes = Option.Flag("NODEPvars", "label the models by their titles or names");
    private static readonly Option<bool> Numbered = Option.Flag("NUMbers", "number the models, the default");
    private static readonly Option<bool> NoNumbers = Option.Flag("NONUMbers", "do not number the models");
    private static readonly Option<bool> Constant = Option.Flag("CONStant", "show the constant, even with eform or beta");
    private static readonly Option<bool> NoConstant = Option.Flag("NOCONStant", "leave out the constant");
    private static readonly Option<bool> Gaps = Option.Flag("GAPs", "leave space between coefficients");
    private static readonly Option<bool> NoGaps = Option.Flag("NOGAPs", "leave no space between coefficients");
    private static readonly Option<bool> Lines = Option.Flag("LInes", "draw rules, the default");
    private static readonly Option<bool> NoLines = Option.Flag("NOLInes", "draw no rules");
    private static readonly Option<bool> Compress = Option.Flag("COMPress", "narrow the columns");
    private static readonly Option<bool> NoNotes = Option.Flag("NONOTEs", "leave out the notes on parentheses and stars");
    private static readonly Option<bool> Legend = Option.Flag("LEgend", "explain the stars, even with nonotes");
    private static readonly Option<bool> NoLegend = Option.Flag("NOLEgend", "do not explain the stars");
    private static readonly Option<string?> AddNotes = Option.Raw("ADDNotes", "lines", "add notes");
    private static readonly Option<bool> Fragment = Option.Flag("Fragment", "write the rows alone");
    private static readonly Option<bool> Page = Option.Flag("page", "write a whole LaTeX document");
    private static readonly Option<bool> LongTable = Option.Flag("LONGtable", "let a LaTeX table run over pages");
    private static readonly Option<string?> Alignment = Option.Text("ALIGNment", "LaTeX's specification of a column");
    private static readonly Option<string?> Width = Option.Text("width", "the table's width in LaTeX or HTML");

    private static readonly Option<List<string>> Titles = LabelList.WordsOption("MTItles", "texts", "labels for the models") with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option[] Formats =
    [
        .. TableFormat.All.Select(format =>
            Option.Flag(format.Name, $"write this format, whatever the file's name") with
            {
                Aliases =
                    format.Name == "md" ? ["markdown", "mmd"]
                    : format.Name == "booktabs" ? ["BOOKTabs"]
                    : [],
            }
        ),
    ];

    public CommandSyntax Syntax { get; } =
        new("esttab", "A table of stored estimates, for the screen or for a paper")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "[names | matrix(A[, fmt() transpose])]",
            Options =
            [
                .. EsttabCells.Options,
                Titles,
                NoTitles,
                Outcomes,
                NoOutcomes,
                Numbered,
                NoNumbers,
                Constant,
                NoConstant,
                Gaps,
                NoGaps,
                NoLines,
                Compress,
                NoNotes,
                Legend,
                NoLegend,
                AddNotes,
                Fragment,
                Page,
                LongTable,
                Alignment,
                Width,
                .. Formats,
                .. TableOptions.All,
                Lines,
                Option.Flag("obs", "show N, the default"),
                Option.Flag("NOTEs", "show the notes, the default"),
                .. new[] { Compress, Fragment, Page, LongTable, EsttabCells.Wide, EsttabCells.Plain }.Select(Option.No),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "eststo: regress lwage educ",
                "eststo: regress lwage educ union",
                "esttab, se r2",
                "esttab using wages.tex, se booktabs label replace",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Format(call);
        CellElement.Parse(call.Get(TableOptions.CellList) ?? "b", CellNumberFormat.Fixed(0));
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        if (MatrixTable.Of(call, call.Has(NoTitles) ? null : call.Get(Titles), workspace) is { } matrix)
        {
            matrix.Notes.AddRange(LabelList.Lines(call.Get(AddNotes) ?? "").Select(TableCell.Typed));
            TableOutput.Send(matrix, Format(call), Layout(call), call, workspace);
            return;
        }
        var models = ModelTable.Read(EststoCommand.Listed(call.Main, workspace), call, workspace);
        var (lines, note) = EsttabCells.Of(call, models);
        var (plain, stars) = (
            call.Has(EsttabCells.Plain),
            call.Get(call.Has(TableOptions.Stars) ? TableOptions.Stars : EsttabCells.Star)
        );
        var byOutcome =
            call.Has(Outcomes) || !(call.Has(NoOutcomes) || call.Has(Titles) || models.Exists(model => model.Title is not null));
        var table = new ModelTable(models, call, workspace.Data)
        {
            Lines = lines,
            Scalars = EsttabCells.ScalarRows(call),
            Stars = stars,
            ModelLabels = call.Has(NoTitles) ? null : ModelLabels.Of(models, call.Get(Titles), byOutcome, call, workspace.Data),
            Numbered = call.Has(Numbered) || !(call.Has(NoNumbers) || plain),
            Gaps = call.Has(Gaps) || (lines.Count > 1 && !call.Has(NoGaps) && !plain && !call.Has(TableOptions.CellList)),
            NamesColumns = plain || call.Has(TableOptions.CellList) || (note is null && lines is [[_, _, ..]]),
            HidesBase = call.Has(TableOptions.NoBase) || (Format(call).Package is not null && !call.Has(TableOptions.Base)),
            HidesConstant =
                call.Has(NoConstant)
                || (!call.Has(Constant) && (call.Has(TableOptions.Exponentiate) || lines is [[{ Statistic: "beta" }, ..], ..])),
        }.Build();

        var explains = !call.Has(NoNotes) && !plain;
        if ((call.Get(TableOptions.Note) ?? (explains ? note : null)) is { } first)
            table.Notes.Add(TableCell.Typed(first));
        table.Notes.AddRange(LabelList.Lines(call.Get(AddNotes) ?? "").Select(TableCell.Typed));
        if ((explains || call.Has(Legend)) && !call.Has(NoLegend) && lines.Exists(line => line.Any(element => element.Starred)))
            table.Notes.Add(new(string.Join(", ", stars.Legend)));
        TableOutput.Send(table, Format(call), Layout(call), call, workspace);
    }

    private static TableFormat Format(Invocation call) =>
        (Formats.LastOrDefault(call.Has)?.Name ?? call.Get(TableOutput.Style)) is { } name
            ? TableFormat.Named(name)
            : TableFormat.OfFile(call.Using ?? "") ?? TableFormat.Named("fixed");

    private static TableLayout Layout(Invocation call) =>
        new()
        {
            Fragment = call.Has(Fragment),
            Page = call.Has(Page),
            LongTable = call.Has(LongTable),
            Rules = call.OneOf(Lines, NoLines) == Lines || (!call.Has(NoLines) && !call.Has(EsttabCells.Plain)),
            LabelWidth = call.Has(TableOptions.Label)
                ? call.Has(Compress)
                    ? 16
                    : 20
                : call.Has(Compress)
                    ? 10
                    : 12,
            ColumnWidth = call.Has(Compress) ? 9 : 12,
            Alignment = call.Get(Alignment) ?? "c",
            Width = call.Get(Width),
        };
}
