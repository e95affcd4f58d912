namespace PanelScript.Commands.Reports;

internal sealed class AsdocCommand : ICommand
{
    public static readonly Option<int> Decimals = Option.Integer("dec", 3, "the number of decimals", 0, 15);
    public static readonly Option<List<string>> Statistics = LabelList.WordsOption(
        "stat",
        "names",
        "for summarize, the statistics; for a fit, more results of e()"
    );

    private static readonly Option<string?> Save = Option.Text("save", "the file, in place of Myfile.doc", "filename");
    private static readonly Option<bool> Replace = Option.Flag("replace", "start the file again");
    private static readonly Option<bool> Append = Option.Flag("append", "add to the file, the default");
    public static readonly Option<bool> Label = Option.Flag("label", "use the labels of variables and values");
    private static readonly Option<string?> Title = Option.Text("title", "the table's title");
    private static readonly Option<bool> Nest = Option.Flag("NESTed", "add the fit as a column of the file's last table");
    private static readonly Option<bool> Reset = Option.Flag("reset", "with nested: start a new table");
    private static readonly Option<string?> Heading = Option.Text("CNAMEs", "with nested: the column's heading");
    private static readonly Option<string?> Added = Option.Raw("add", "label, text, ...", "with nested: rows of your own");
    private static readonly Option[] OfNest = [Reset, Heading, Added, CoefficientRows.Keep, CoefficientRows.Drop];

    public CommandSyntax Syntax { get; } =
        new("asdoc", "Run a command, and add its table to a Word file")
        {
            Needs = Parts.Text,
            Usage = "command",
            Options =
            [
                Save,
                Replace,
                Append,
                Title,
                Decimals,
                Label,
                Statistics,
                Nest,
                .. OfNest,
                .. Option.Cosmetic("fs tzok abb"),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "asdoc summarize lwage educ, save(wages.docx) replace",
                "asdoc regress lwage educ, save(wages.docx) nested",
                "asdoc regress lwage educ union, save(wages.docx) nested",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call.Main);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (command, options) = Read(call.Main);
        var path = workspace.PathToWrite(options.Get(Save) ?? "Myfile", ".doc");
        var format = TableFormat.OfFile(path)
            ?? throw Errors.Unsupported($"asdoc cannot write {path}", "use .docx or .doc");
        var appends = options.OneOf(Replace, Append) != Replace;
        var (line, before) = (call.Line with { Text = command }, (workspace.R, workspace.E));
        var described = AsdocSummaries.For(line, options, workspace);
        AtomicFile.RequireWritable(path, replace: true);
        workspace.Runner.Run(line);

        var isFit = before.E != workspace.E && workspace.E.B is not null;
        if (described is null && (before.R == workspace.R || !workspace.R.Matrices.ContainsKey("table")))
            throw Errors.Unsupported(
                $"asdoc has no table for {command}",
                $"it takes {AsdocSummaries.Commands}, margins and fits"
            );
        if (options.Has(Nest) && !isFit)
            throw Errors.Invalid("nested is for a command that fits a model", "after margins, add post");
        if (options.Has(Nest))
            AddColumn(path, format, appends, options, workspace);
        else
            format.Save(
                Titled(described?.Invoke() ?? Detailed(isFit, options, workspace), options),
                new(),
                path,
                !appends,
                appends
            );
        options.NoteCosmetic(workspace.Output);
        workspace.Output.Line($"(output written to {Path.GetFileName(path)})");
    }

    private static PublishedTable Titled(PublishedTable table, OptionValues options)
    {
        table.Title = options.Get(Title) ?? table.Title;
        return table;
    }

    private static List<ScalarRow> Scalars(OptionValues options, List<TabulatedModel> models)
    {
        var asked = options.Get(Statistics).SelectMany(word => word.Split(',', StringSplitOptions.RemoveEmptyEntries));
        bool IsStored(string name) => models.Exists(model => model.Scalar(name) is not null);
        return
        [
            .. ((string[])["N", "r2", "r2_p"])
                .Where(IsStored)
                .Union(asked)
                .Select(name =>
                    IsStored(name)
                        ? ReportedEstimates.Scalar(name, options.Get(Decimals))
                        : throw Errors.NotFound($"e({name})")
                ),
        ];
    }

    private static PublishedTable Detailed(bool isFit, OptionValues options, Workspace workspace)
    {
        var table = ReportedEstimates.Table(workspace, CellNumberFormat.Fixed(options.Get(Decimals)), options.Has(Label));
        if (!isFit)
            return table;
        var model = new TabulatedModel(EstimateStore.Named("", workspace)[0], workspace);
        table.Title = model.Results.Macros.GetValueOrDefault("title");
        table.Head[0][0] = new(options.Has(Label) ? TermLabels.OfOutcomes(model.Outcome, workspace.Data) : model.Outcome);
        table.Foot.AddRange(Scalars(options, [model]).Select(row => new[] { row.Label, row.Show(model) }));
        return table;
    }

    /// <summary>The table is written again after what the file held before it, unless the file has changed since.</summary>
    private static void AddColumn(string path, TableFormat format, bool appends, OptionValues options, Workspace workspace)
    {
        var (nests, held) = (
            workspace.State<NestedTables>().OfFile,
            appends && File.Exists(path) ? File.ReadAllBytes(path) : []
        );
        var nest =
            !options.Has(Reset) && nests.GetValueOrDefault(path) is { } known && known.Written.SequenceEqual(held)
                ? known
                : new(held, held, null, []);
        var fit = new NamedEstimates("", workspace.E.Copy());
        var texts = options.Get(Added) is { } added ? Lexical.SplitOutside(added, ',').ConvertAll(Lexical.Unquote) : [];
        if (texts.Count % 2 == 1)
            throw Errors.Invalid("add() takes pairs", "write add(Year effects, Yes)");
        foreach (var pair in texts.Chunk(2))
            fit.Results.Macros[NestedTables.Mark + pair[0]] = pair[1];
        nest = nest with
        {
            Title = options.Get(Title) ?? nest.Title,
            Columns = [.. nest.Columns, (fit, options.Get(Heading))],
        };

        var table = Nested(nest.Columns, options, workspace);
        table.Title = nest.Title;
        var basis = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(basis, nest.Before);
            AtomicFile.Write(path, replace: true, stream =>
                format.Write(table, new(), nest.Before is [] ? null : basis, stream)
            );
        }
        finally
        {
            File.Delete(basis);
        }
        nests[path] = nest with { Written = File.ReadAllBytes(path) };
    }

    private static PublishedTable Nested(
        List<(NamedEstimates Fit, string? Heading)> columns,
        OptionValues options,
        Workspace workspace
    )
    {
        var (stars, style) = (StarLevels.Parse("* 0.1 ** 0.05 *** 0.01"), CellNumberFormat.Fixed(options.Get(Decimals)));
        var models = ReportedEstimates.Models(columns.ConvertAll(column => column.Fit), options, workspace);
        var added = models
            .SelectMany(model => model.Results.Macros.Keys)
            .Where(name => name[0] == NestedTables.Mark)
            .Distinct();
        string Outcome(int m) =>
            options.Has(Label) ? TermLabels.OfOutcomes(models[m].Outcome, workspace.Data) : models[m].Outcome;
        var table = new ModelTable(models, options, workspace.Data)
        {
            Lines =
            [
                [new("b", [style]) { Starred = true }],
                [new("se", [style]) { Brackets = ("(", ")") }],
            ],
            Scalars =
            [
                .. Scalars(options, models),
                .. added.Select(name => new ScalarRow(name, TableCell.Typed(name[1..]), style)),
            ],
            Stars = stars,
            ModelLabels = [.. columns.Select((column, m) => new TableCell(column.Heading ?? Outcome(m)))],
            Numbered = true,
            Labels = options.Has(Label),
            HidesBase = true,
            KeepsConstant = true,
            ConstantLabel = "Constant",
        }.Build();
        table.Notes.AddRange(ReportedEstimates.RatioNotes(models));
        table.Notes.AddRange([new("Standard errors in parentheses"), new(string.Join(", ", stars.Legend.Reverse()))]);
        return table;
    }

    /// <summary>asdoc's options stand among the command's own.</summary>
    private (string Command, OptionValues Options) Read(string line)
    {
        line = line.TrimStart(':', ' ');
        var comma = Lexical.IndexOutside(line, ',');
        var command = comma < 0 ? line : line[..comma].Trim();
        if (command == "")
            throw Errors.InvalidSyntax(Syntax);

        // Only whole names count, and for tabstat stat() is its own.
        bool IsOwn(OptionItem item) =>
            Syntax.Options.Any(option =>
                option.Matches(item.Name) && (item.Name == option.Name || option == Nest || option == Heading)
            ) && !(item.Name == Statistics.Name && command.StartsWith("tabstat ", StringComparison.Ordinal));
        var items = (comma < 0 ? [] : OptionParser.Parse(line[(comma + 1)..])).ToLookup(IsOwn);
        var options = new OptionValues(Syntax.Options, string.Join(' ', items[true]));
        if (!options.Has(Nest) && Array.Find(OfNest, options.Has) is { } misplaced)
            throw Errors.Invalid($"option {misplaced.Name} needs nested");
        return (items[false].Any() ? $"{command}, {string.Join(' ', items[false])}" : command, options);
    }

    /// <param name="Before">The file without the table.</param>
    /// <param name="Written">The file as it was left.</param>
    private sealed record NestedTable(
        byte[] Before,
        byte[] Written,
        string? Title,
        List<(NamedEstimates, string?)> Columns
    );

    private sealed class NestedTables : IWorkspaceState
    {
        /// <summary>Starts the names under which a column keeps the rows of add() among its results.</summary>
        public const char Mark = '+';

        public Dictionary<string, NestedTable> OfFile { get; } = [];
    }
}
