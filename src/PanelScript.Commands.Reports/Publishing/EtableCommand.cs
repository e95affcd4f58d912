namespace PanelScript.Commands.Reports;

internal sealed class EtableCommand : ICommand
{
    private static readonly Option<string?> Stored = Option.Raw(
        "ESTimates",
        "names",
        "stored estimates, in place of the last"
    );
    private static readonly Option<bool> Append = Option.Flag("append", "add them to the last table's models");
    private static readonly Option<string> Column = Option.Choice(
        "COLumn",
        "what heads a model",
        "depvar",
        "dvlabel",
        "ESTimates",
        "COMmand",
        "title",
        "index"
    );

    private static readonly Option<string?> Format = Option.Text("NFORmat", "the statistic's format", "%fmt");
    private static readonly Option<string?> Label = Option.Text("LABel", "the statistic's label");
    private static readonly Option<LabelList?> Cells = LabelList.Declare(
        "cstat",
        "_r_b|_r_se|_r_z|_r_p|_r_ci|_r_lb|_r_ub[, nformat()]",
        "a line for each coefficient",
        Format
    ) with
    {
        IsRepeatable = true,
    };

    private static readonly Option<LabelList?> Statistic = LabelList.Declare(
        "mstat",
        "name[, nformat() label()]",
        "a result of e() below the coefficients",
        Format,
        Label
    ) with
    {
        IsRepeatable = true,
    };

    private static readonly Option<bool> ShowStars = Option.Flag("SHOWSTARs", "mark significance");
    private static readonly Option<bool> ShowLegend = Option.Flag("SHOWSTARSNote", "explain the stars");
    private static readonly Option<StarLevels> Stars = Option.Of(
        "stars",
        "level symbol ...",
        StarLevels.Parse("* 0.05 ** 0.01"),
        "the marks of significance",
        text =>
            Lexical.SplitOutside(text, ',') is [var pairs, .. var rest] && rest is [] or ["attach(_r_b)"]
                ? StarLevels.Parse(string.Join(' ', LabelList.Pairs(pairs).Select(pair => $"\"{pair.Value}\" {pair.Key}")))
                : throw Errors.Unsupported("stars go on the first statistic, and take no options")
    );

    public CommandSyntax Syntax { get; } =
        new("etable", "A table of the last or stored estimates, with labels")
        {
            Options =
            [
                .. new Option[] { Stored, Append, Column, Cells, Statistic, ShowStars, ShowLegend, Stars },
                .. new Option[] { CoefficientRows.Keep, CoefficientRows.Full, TableOptions.Base, TableOptions.NoOmitted },
                Option.Flag("replace", "start a new table, the default"),
                .. TableExport.Options,
                .. Option.Cosmetic("center showeq noshoweq"),
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ",
                "etable",
                "regress lwage educ i.union",
                "etable, append mstat(N) mstat(r2) showstars showstarsnote export(wages.docx, replace)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        TableExport.FormatOf(call);
        Lines(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (last, data) = (workspace.State<LastModels>(), TableExport.Labelled(call, workspace));
        var added = EstimateStore
            .Named(call.Get(Stored) ?? "", workspace)
            .Select(one => one with { Results = one.Results.Copy() });
        List<NamedEstimates> named = [.. call.Has(Append) ? last.Models : [], .. added];
        if (named.Count == 0)
            throw Errors.NoEstimates();
        var models = ReportedEstimates.Models(named, call, workspace);
        var table = new ModelTable(models, call, data)
        {
            Lines = EsttabCells.Checked(Lines(call), models),
            Scalars = [.. call.All(Statistic).DefaultIfEmpty(new("N", new([], ""))).Select(row => ScalarOf(row!, models))],
            Stars = call.Get(Stars),
            ModelLabels = [.. models.Select((model, m) => new TableCell(Heading(model, m, call.Get(Column), data)))],
            Labels = true,
            HidesBase = !call.Has(TableOptions.Base),
            ConstantLabel = "Intercept",
        }.Build();
        table.Notes.AddRange(ReportedEstimates.RatioNotes(models));
        if (call.Has(ShowLegend))
            table.Notes.Add(new(string.Join(", ", call.Get(Stars).Legend.Reverse())));
        TableExport.Send(table, call, workspace);
        last.Models = named;
    }

    private static string Heading(TabulatedModel model, int place, string kind, Dataset data) =>
        kind switch
        {
            "depvar" => model.Outcome,
            "dvlabel" => TermLabels.OfOutcomes(model.Outcome, data),
            "estimates" => model.Name,
            "command" => model.Results.Macros.GetValueOrDefault("cmd", ""),
            "title" => model.Title ?? model.Results.Macros.GetValueOrDefault("title", ""),
            _ => $"{place + 1}",
        };

    private static List<CellElement[]> Lines(Invocation call)
    {
        List<(string Name, string? Format)> asked = call.Has(Cells)
            ? call.All(Cells).ConvertAll(cell => (cell!.Text, cell.Options.Get(Format)))
            : [("_r_b", null), ("_r_se", null)];
        var starred = call.Has(ShowStars) || call.Has(Stars) ? Math.Max(0, asked.FindIndex(one => one.Name == "_r_b")) : -1;
        return [.. asked.Select((one, k) => new[] { Element(one.Name, one.Format) with { Starred = k == starred } })];
    }

    private static CellElement Element(string name, string? format)
    {
        CellElement Shown(string statistic, string usual) => new(statistic, [CellNumberFormat.Parse(format ?? usual)]);
        return name switch
        {
            "_r_b" => Shown("b", "3"),
            "_r_se" => Shown("se", "3") with { Brackets = ("(", ")") },
            "_r_z" => Shown("z", "2"),
            "_r_p" => Shown("p", "2"),
            "_r_lb" => Shown("ci_l", "3"),
            "_r_ub" => Shown("ci_u", "3"),
            "_r_ci" => Shown("ci", "3") with { Brackets = ("[", "]"), Separator = ", " },
            _ => throw Errors.Unsupported($"cstat({name}) is not supported", $"write {Cells.Diagram}"),
        };
    }

    /// <summary>A name, or name = e(name).</summary>
    private static ScalarRow ScalarOf(LabelList asked, List<TabulatedModel> models)
    {
        var sides = Lexical.SplitOutside(asked.Text, '=');
        var name = sides[^1] is ['e', '(', .. var inner, ')'] ? inner : sides[^1];
        if (models.TrueForAll(model => model.Scalar(name) is null))
            throw Errors.NotFound($"e({name})", "ereturn list shows what a fit stores");
        var usual = ReportedEstimates.Scalar(name, decimals: 2);
        return usual with
        {
            Label = (asked.Options.Get(Label) ?? (sides.Count > 1 ? sides[0] : null)) is { } own
                ? TableCell.Typed(own)
                : usual.Label,
            Style = asked.Options.Get(Format) is { } format ? CellNumberFormat.Parse(format) : usual.Style,
        };
    }

    private sealed class LastModels : IWorkspaceState
    {
        public List<NamedEstimates> Models { get; set; } = [];

        public void Clear() => Models = [];
    }
}
