namespace PanelScript.Commands.Reports;

internal sealed class Outreg2Command : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("REPLACE", "start a new table");
    private static readonly Option<bool> Append = Option.Flag("APPend", "add columns to the table, the default");
    private static readonly Option<bool> Word = Option.Flag("word", "also write an RTF file");
    private static readonly Option<bool> Excel = Option.Flag("excel", "also write an XML spreadsheet");
    private static readonly Option<string?> Tex = Option.Raw("tex", "fragment", "also write LaTeX") with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<string?> ColumnTitle = Option.Raw("CTitle", "text, ...", "the column's heading");
    private static readonly Option<string?> TopTitle = Option.Raw("CTTOP", "text, ...", "lines above the column's heading");
    private static readonly Option<string?> AddNotes = Option.Raw("ADDNote", "text, ...", "add notes");
    private static readonly Option<bool> NoNotes = Option.Flag("NONOTes", "leave out the notes on parentheses and stars");
    private static readonly Option<bool> NoConstant = Option.Flag("NOCONs", "leave out the constant");
    private static readonly Option<bool> Sideways = Option.Flag("SIDEway", "put the statistics side by side");
    private static readonly Option<bool> OneColumn = Option.Flag("ONEcol", "put all equations in one column") with
    {
        Aliases = ["long"],
    };
    private static readonly Option<bool> See = Option.Flag("SEEout", "show the table");

    public CommandSyntax Syntax { get; } =
        new("outreg2", "Add the last estimates as a column to a table in a file")
        {
            Needs = Parts.Text,
            Usage = "[varlist] [[names]] using filename",
            Options =
            [
                Replace,
                Append,
                Word,
                Excel,
                Tex,
                ColumnTitle,
                TopTitle,
                AddNotes,
                NoNotes,
                NoConstant,
                Sideways,
                OneColumn,
                See,
                TableOutput.NoEscape,
                TableOptions.Title,
                TableOptions.Label,
                TableOptions.Exponentiate,
                MarginalEffects.Option,
                Outreg2Summary.Kind,
                Outreg2Summary.Keep,
                Outreg2Summary.Drop,
                TableStyle.LevelOption,
                CoefficientRows.Keep,
                CoefficientRows.Drop,
                CoefficientRows.Order,
                CoefficientRows.Full,
                .. Outreg2Cells.Options,
                TableOptions.NoOmitted,
                Option.No(TableOptions.Label),
                .. CosmeticOptions.OfOutreg2,
            ],
            Examples = ["sysuse wagepan, clear", "regress lwage educ", "outreg2 using wages.doc, replace ctitle(OLS) dec(3)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Outreg2Cells.Elements(Read(call).Options);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (names, file, options, rows) = Read(call);
        var path = workspace.PathToWrite(file, ".txt");
        var named =
            TableFormat.OfFile(path) is { Name: "tab" } && path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase)
                ? TableFormat.Named("xml")
                : TableFormat.OfFile(path);
        var kept = Path.ChangeExtension(path, ".txt");
        var table = options.OneOf(Replace, Append) != Replace && File.Exists(kept) ? Outreg2File.Read(kept) : new();
        var overwrites = table.Head.Count > 0 || options.Has(Replace);
        var sharing = workspace.State<Outreg2Targets>().Warning(path, kept, table.ColumnCount - 1);
        table = options.Has(Outreg2Summary.Kind)
            ? Outreg2Summary
                .Columns(options, Selection.Of(rows, workspace), workspace)
                .Aggregate(table, (left, column) => Outreg2File.Joined(left, column, []))
            : ModelTable
                .Read(EstimateStore.Named(names, workspace), options, workspace)
                .Aggregate(table, (left, model) =>
                    Outreg2File.Joined(left, Column(model, options, workspace), CellNotes(model, options))
                );

        var files = new (Option Option, string[] Formats)[] { (Word, ["rtf", "docx"]), (Excel, ["xml", "xlsx"]), (Tex, ["tex"]) }
            .Where(asked => options.Has(asked.Option) && !asked.Formats.Contains(named?.Name))
            .Select(asked => TableFormat.Named(asked.Formats[0]))
            .Select(format => (Format: format, Path: Path.ChangeExtension(path, format.Extensions[0])))
            .ToList();
        if (path != kept)
            files.Add((named ?? TableFormat.Named("tab"), path));
        var manners = Lexical.Words(options.Get(Tex) ?? "").ToLookup(word => Keyword.Abbreviates(word, "fragment", 2));
        var layout = new TableLayout { Page = !manners[true].Any(), Escapes = !options.Has(TableOutput.NoEscape) };
        if (manners[false].Any())
            workspace.Output.Line($"(note: tex({string.Join(' ', manners[false])}) is not carried out; only fragment is)");
        foreach (var (_, target) in files)
            AtomicFile.RequireWritable(target, overwrites);
        foreach (var (format, target) in files)
        {
            format.Save(table, layout, target, replace: true);
            TableOutput.NoteEscapedMarkup(format.Writer(table, layout), workspace);
        }
        Outreg2File.Write(table, kept);
        workspace.State<Outreg2Targets>().Record(path, kept);
        if (sharing is not null)
            workspace.Output.Warn(sharing);
        options.NoteCosmetic(workspace.Output);
        if (options.Has(See))
            workspace.Output.Write(new PlainTextWriter(table, layout).Write());
        workspace.Output.Line(
            $"(output written to {string.Join(", ", files.Select(entry => entry.Path).Append(kept).Select(Path.GetFileName))})"
        );
    }

    /// <summary>The brackets around stored names would be taken for a weight, so the line is split here.</summary>
    private (string Names, string File, OptionValues Options, Invocation Rows) Read(Invocation call)
    {
        var (line, names) = (call.Main, "");
        if (line.Split("using")[0].IndexOf('[') is >= 0 and var open && line.IndexOf(']', open) is > 0 and var close)
            (line, names) = (line[..open] + line[(close + 1)..], line[(open + 1)..close]);
        var clauses = Clauses.Split(line);
        var text = clauses.Options + (clauses.Main == "" ? "" : $" keep({clauses.Main})");
        var options = new OptionValues(Syntax.Options, text);
        Outreg2Summary.Check(options);
        var rows = (clauses.If is null ? "" : $"if {clauses.If}") + (clauses.In is null ? "" : $" in {clauses.In}");
        if (clauses.Weight is not null || (options.Has(Outreg2Summary.Kind) ? names : rows) != "")
            throw Errors.InvalidSyntax(Syntax);
        var file = Lexical.Unquote(clauses.Using ?? throw Errors.Required("using"));
        return (names, file, options, Invocation.Parse(new("outreg2", "") { Takes = Parts.IfIn }, call.Line, rows.Trim()));
    }

    /// <summary>Later columns are matched row by row, so a row cannot rely on a heading above it.</summary>
    private static void NameEquationsInRows(List<TableCell[]> body, bool several, bool labelled)
    {
        string Prefix(string equation) =>
            equation == CoefficientName.Scalars ? equation
            : equation != "" ? $"{equation}: "
            : "";
        var heading = TableCell.Blank;
        foreach (var row in body)
        {
            if (row.Length == 1)
                heading = row[0];
            else if (row[0].Text != "" && ModelTable.IsParameter(heading.Name))
            {
                // Matched by wording, since lns1_1_1 may be another effect in the next model.
                var name = CoefficientName.Scalars + heading.Text;
                row[0] = new(labelled ? heading.Text : name) { Name = name };
            }
            else if (row[0].Text != "")
            {
                var isBare = (labelled && heading.Text == CoefficientName.Scalars) || (!several && heading.Name == "");
                row[0] = new((isBare ? "" : Prefix(heading.Text)) + row[0].Text) { Name = Prefix(heading.Name) + row[0].Name };
            }
        }
        body.RemoveAll(row => row.Length == 1);
    }

    private static IEnumerable<TableCell> CellNotes(TabulatedModel model, OptionValues options)
    {
        if (model.Exponentiated)
            yield return new(ColumnNotes.Exponentiated);
        var robust = model.Results.Macros.GetValueOrDefault("vcetype") == "Robust";
        foreach (var element in Outreg2Cells.Elements(options).Where(element => element.Brackets.Left != ""))
        {
            yield return new(
                $"{(robust ? $"Robust {element.Label.ToLowerInvariant()}" : element.Label)} in "
                    + (element.Brackets.Left == "[" ? "brackets" : "parentheses")
            );
        }
    }

    private static PublishedTable Column(TabulatedModel model, OptionValues options, Workspace workspace)
    {
        var (elements, stars) = (Outreg2Cells.Elements(options), Outreg2Cells.Stars(options));
        model.MatchesFirst = model.Equations.Count <= 1;
        var table = new ModelTable([model], options, workspace.Data)
        {
            Lines = EsttabCells.Checked(
                options.Has(Sideways)
                    ?
                    [
                        [.. elements],
                    ]
                    : elements.ConvertAll(element => new[] { element }),
                [model]
            ),
            Scalars = [],
            Stars = stars,
            ModelLabels = null,
            Unstacked = !options.Has(OneColumn) && model.Equations.Count > 1,
            HidesBase = true,
            HidesConstant = options.Has(NoConstant),
            KeepsConstant = true,
            NamesEveryEquation = true,
            ConstantLabel = "Constant",
        }.Build();
        NameEquationsInRows(table.Body, several: model.Equations.Count > 1, options.Has(TableOptions.Label));
        var equations = table.Head.ConvertAll(row =>
            row.SelectMany(cell => Enumerable.Repeat(cell with { Span = 1 }, cell.Span)).ToArray()
        );
        var equationsAreOutcomes = equations.Count > 0 && model.Equations.SequenceEqual(model.Outcome.Split(' '));
        List<string> titles =
            options.Get(ColumnTitle) is { } given ? Outreg2Cells.Items(given)
            : equationsAreOutcomes ? []
            : [options.Has(TableOptions.Label) ? TermLabels.OfOutcomes(model.Outcome, workspace.Data) : model.Outcome];
        titles.InsertRange(0, options.Get(TopTitle) is { } top ? Outreg2Cells.Items(top) : []);
        table.Head.Clear();
        table.Head.AddRange([
            [],
            .. titles.Select(title => new TableCell[] { TableCell.Blank, new(title) }),
            .. equations,
        ]);
        if (table.Head is [_, var first, ..])
            first[0] = new(Outreg2File.Corner);
        table.Foot.AddRange(Outreg2Cells.Foot(model, options, workspace));
        if (!options.Has(NoNotes))
        {
            table.Notes.AddRange(CellNotes(model, options));
            if (elements[0].Starred)
                table.Notes.Add(new(string.Join(", ", stars.Legend.Reverse())));
        }
        if (options.Get(AddNotes) is { } notes)
            table.Notes.AddRange(Outreg2Cells.Items(notes).Select(TableCell.Typed));
        return table;
    }
}
