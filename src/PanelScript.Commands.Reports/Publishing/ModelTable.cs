namespace PanelScript.Commands.Reports;

/// <summary>A row of scalars below the coefficients.</summary>
internal sealed record ScalarRow(string Name, TableCell Label, CellNumberFormat Style)
{
    public TableCell Show(TabulatedModel model) =>
        model.Scalar(Name) is not { } value ? TableCell.Blank
        : value.IsString ? TableCell.Typed(value.Text)
        : new(Style.Text(value.Number), CellKind.Number);
}

/// <summary>Sets models side by side. esttab, estout and outreg2 differ in the defaults that they give it.</summary>
internal sealed class ModelTable(List<TabulatedModel> models, OptionValues options, Dataset data)
{
    private const string OtherParameters = "Other parameters";

    /// <summary>The lines that each coefficient gets.</summary>
    public required List<CellElement[]> Lines { get; init; }

    public required List<ScalarRow> Scalars { get; init; }

    public required StarLevels Stars { get; init; }

    /// <summary>One for each model; null for no such row.</summary>
    public required List<TableCell>? ModelLabels { get; init; }

    public bool Numbered { get; init; }

    public bool Gaps { get; init; }

    public bool NamesColumns { get; init; }

    public bool HidesConstant { get; init; }

    /// <summary>outreg2's rule: keep() leaves the constant in, and may name what a model lacks.</summary>
    public bool KeepsConstant { get; init; }

    /// <summary>Each equation has a heading, under the name that e(b) gives it.</summary>
    public bool NamesEveryEquation { get; init; }

    public bool Labels { get; init; } = options.Has(TableOptions.Label);

    public bool HidesBase { get; init; } = options.Has(TableOptions.NoBase);

    public bool Unstacked { get; init; } = options.Has(TableOptions.Unstack);

    public string? ConstantLabel { get; init; }

    private HashSet<MatrixName> Unstarred { get; } = [];

    private int Across => Lines.Select(line => line.Length).Append(1).Max();

    /// <param name="ratios">Which models to exponentiate, for a command that has no eform.</param>
    public static List<TabulatedModel> Read(
        List<NamedEstimates> named,
        OptionValues options,
        Workspace workspace,
        List<bool>? ratios = null
    )
    {
        options.OneOf(TableOptions.Exponentiate, MarginalEffects.Option);
        options.OneOf(TableOptions.Exponentiate, CoefficientTransform.Option);
        if (options.Has(MarginalEffects.Option))
            named = named.ConvertAll(model => MarginalEffects.InPlaceOfCoefficients(model, workspace));
        var models = named
            .Select(
                (model, m) =>
                    new TabulatedModel(model, workspace)
                    {
                        Level = options.Has(TableStyle.LevelOption)
                            ? options.Get(TableStyle.LevelOption)
                            : workspace.Settings.Level,
                        Exponentiated =
                            ratios?[m]
                            ?? options.Has(TableOptions.Exponentiate)
                            && options.Get(TableOptions.Exponentiate) is var pattern
                            && (pattern.Count == 0 || pattern.ElementAtOrDefault(m) == "1"),
                        Full = options.Has(CoefficientRows.Full) || options.Has(CoefficientRows.Keep),
                        Transforms = options.Get(CoefficientTransform.Option),
                        Renamed = options.Get(CoefficientRows.Rename),
                    }
            )
            .ToList();
        if (!options.Has(TableOptions.CellList) && models.Exists(model => model.Results.Matrices.ContainsKey("b_vs")))
            workspace.Output.Warn(
                "Warning: after pairwise comparisons, the table shows the margins, each tested against 0. "
                    + "For the differences, type esttab e(table_vs, transpose)."
            );
        var match =
            options.Has(TableOptions.MatchedEquations)
            || models.Exists(model => model.Equations.Count <= 1)
            || models.DistinctBy(model => model.Equations[0]).Count() > 1;
        foreach (var model in models)
            model.MatchesFirst = match && !(options.Has(TableOptions.Unstack) && model.Equations.Count > 1);
        return models;
    }

    /// <summary>What stats() asks for.</summary>
    public static List<ScalarRow> Requested(LabelList list, string format) =>
        [
            .. list.Words.Select(
                (name, k) =>
                    new ScalarRow(
                        name,
                        list.Options.Get(TableOptions.StatLabels).ElementAtOrDefault(k) is { } label
                            ? TableCell.Typed(label)
                            : new(name),
                        CellNumberFormat.Parse(LabelList.At(list.Options.Get(TableOptions.StatFormats), k) ?? format)
                    )
            ),
        ];

    public PublishedTable Build()
    {
        var all = CoefficientRows.Merged(models.SelectMany(RowsOf));
        var indicated = Indicated(all);
        if (options.Get(TableOptions.StarKeep) is { } starred)
            Unstarred.UnionWith(all.Except(CoefficientRows.Matching(all, starred, strict: true)));
        Unstarred.UnionWith(CoefficientRows.Matching(all, options.Get(TableOptions.StarDrop) ?? "", strict: true));
        var constants = all.Where(row => KeepsConstant && row.Name == CoefficientName.Constant && row.Equation == all[0].Equation)
            .Except(CoefficientRows.Matching(all, options.Get(CoefficientRows.Drop) ?? "", strict: false));
        var rows = CoefficientRows
            .Chosen(all, options, strict: !KeepsConstant)
            .Union(constants)
            .Except(indicated.SelectMany(group => group.Rows))
            .Where(IsShown)
            .ToList();
        var columns = models
            .SelectMany(
                (model, m) =>
                    Unstacked
                        ? rows.Intersect(RowsOf(model))
                            .Select(row => row.Equation)
                            .Distinct()
                            .DefaultIfEmpty("")
                            .Select(name => new Place(m, name))
                        : [new Place(m, null)]
            )
            .ToList();
        var table = new PublishedTable { Title = options.Get(TableOptions.Title) };
        table.Head.AddRange(Headings(columns));
        AddCoefficients(
            table.Body,
            Unstacked ? CoefficientRows.Merged(rows.Select(row => new MatrixName(row.Name))) : rows,
            columns
        );
        var marks = options.Get(TableOptions.Indicate)?.Options.Get(TableOptions.Marks) is [_, _] given ? given : ["Yes", "No"];
        foreach (var (label, members) in indicated)
        {
            if (Gaps)
                table.Body.Add([]);
            table.Body.Add(
                ByModel(TableCell.Typed(label), columns, model =>
                    TableCell.Typed(marks[RowsOf(model).Intersect(members).Any(model.Includes) ? 0 : 1])
                )
            );
        }
        table.Foot.AddRange(Scalars.Select(scalar => ByModel(scalar.Label, columns, scalar.Show)));
        if (options.Has(MarginalEffects.Option))
            table.Notes.AddRange(MarginalEffects.Notes(models).Select(note => new TableCell(note)));
        table.Notes.AddRange(AdjustmentNotes());
        return table;
    }

    private IEnumerable<TableCell> AdjustmentNotes() =>
        models
            .Index()
            .Where(model => model.Item.Adjustment is not null)
            .GroupBy(model => model.Item.Adjustment, model => model.Index + 1)
            .Select(own => new TableCell(
                ColumnNotes.Text($"Tests and intervals adjusted by mcompare({own.Key})", [.. own], models.Count)
            ));

    private IEnumerable<MatrixName> RowsOf(TabulatedModel model) =>
        Lines.SelectMany(line => line).SelectMany(element => model.Rows(element.Statistic));

    private bool IsShown(MatrixName row) =>
        !(HidesConstant && row.Name == CoefficientName.Constant)
        && models.Exists(model => RowsOf(model).Contains(row) && IsShown(model, row));

    private bool IsShown(TabulatedModel model, MatrixName row) =>
        model.StatusOf(row) switch
        {
            Status.Base => !HidesBase,
            Status.Omitted => !options.Has(TableOptions.NoOmitted),
            _ => true,
        };

    private List<(string Label, List<MatrixName> Rows)> Indicated(List<MatrixName> all) =>
        (
            options.Get(TableOptions.Indicate) is not { } list ? []
            : list.Text.Contains('=') ? LabelList.Lines(list.Text)
            : list.Words
        ).ConvertAll(group =>
            group.LastIndexOf('=') is var sign && sign >= 0
                ? (group[..sign].Trim(), CoefficientRows.Matching(all, group[(sign + 1)..], strict: true))
                : (group, CoefficientRows.Matching(all, group, strict: true))
        );

    private void AddCoefficients(List<TableCell[]> body, List<MatrixName> rows, List<Place> columns)
    {
        var equations = rows.Select(row => row.Equation).Distinct().ToList();
        var headed = (equations.Count > 1 || (NamesEveryEquation && equations.Exists(IsParameter)))
            && (
                NamesEveryEquation
                || options.Has(TableOptions.EquationLabels)
                || equations.Count(equation => !IsAncillary(equation)) > 1
            );
        var (references, above) = (options.Get(TableOptions.References), TableCell.Blank);
        foreach (var (place, row) in rows.Index())
        {
            if (Gaps && place > 0)
                body.Add([]);
            if (
                headed
                && (place == 0 || rows[place - 1].Equation != row.Equation)
                && EquationLabel(row.Equation, equations.IndexOf(row.Equation)) is { } heading
                && !(heading.Text == OtherParameters && above == heading)
            )
                body.Add([(above = heading) with { Name = row.Equation, Look = new() { Italic = true } }]);
            if (references is not null && CoefficientRows.Given(LabelList.Pairs(references.Text), row) is { } reference)
            {
                var mark = references.Options.Has(TableOptions.NoMark)
                    ? ""
                    : references.Options.Get(TableOptions.ReferenceMark) ?? "ref.";
                body.Add(
                    ByModel(TableCell.Typed(reference), columns, model =>
                        TableCell.Typed(RowsOf(model).Contains(row) ? mark : "")
                    )
                );
            }
            body.AddRange(
                Lines.Select(
                    (line, k) =>
                        (TableCell[])
                            [
                                k == 0 ? RowLabel(row) : TableCell.Blank,
                                .. columns.SelectMany(column => Values(line, column, row, place)),
                            ]
                )
            );
        }
    }

    private IEnumerable<TableCell> Values(CellElement[] line, Place column, MatrixName row, int place)
    {
        var (model, name) = (models[column.Model], row with { Equation = column.Equation ?? row.Equation });
        return Enumerable
            .Range(0, Across)
            .Select(k =>
                k < line.Length && line[k].IsShownFor(column.Model) && IsShown(model, name)
                    ? (Unstarred.Contains(name) ? line[k] with { Starred = false } : line[k]).Show(model, name, place, Stars)
                    : TableCell.Blank
            );
    }

    private TableCell RowLabel(MatrixName row) =>
        CoefficientRows.Given(LabelList.Pairs(options.Get(TableOptions.RowLabels)?.Text ?? ""), row) is { } given
            ? TableCell.Typed(given)
        : row.Name == CoefficientName.Constant && IsAncillary(row.Equation) && !NamesEveryEquation
            ? new(Transformed(row, ParameterLabel(row.Equation)))
        : row.Name == CoefficientName.Constant && ConstantLabel is not null ? new(ConstantLabel)
        : new(Labelled(row.Name))
        {
            Name = row.Name,
            Joint = row.Name.Contains('#') ? options.Get(TableOptions.Interaction) : null,
        };

    private string Transformed(MatrixName row, string label) =>
        Labels && options.Get(CoefficientTransform.Option).Find(one => one.AppliesTo(row)) is { } transform
            ? transform.Relabelled(label)
            : label;

    private string Labelled(string name) =>
        Labels
            ? TermLabels.Of(name, data, options.Get(TableOptions.Interaction))
            : name.Replace("#", options.Get(TableOptions.Interaction) ?? "#");

    /// <summary>One name, such as lns1_1_1, can stand for another random effect in each model.</summary>
    private string ParameterLabel(string equation)
    {
        if (!Labels)
            return equation;
        var wordings = models
            .Index()
            .Where(model => RowsOf(model.Item).Any(row => row.Equation == equation))
            .GroupBy(model => RandomEffectLabels.Of(equation, model.Item.Results, data), model => $"({model.Index + 1})")
            .ToList();
        return wordings is [var only]
            ? only.Key
            : string.Join("; ", wordings.Select(own => $"{own.Key} in {string.Join(", ", own)}"));
    }

    private TableCell? EquationLabel(string equation, int place) =>
        options.Get(TableOptions.EquationLabels) switch
        {
            { IsNone: true } => null,
            { Words: var words } when place < words.Count => TableCell.Typed(words[place]),
            _ when IsParameter(equation) && (NamesEveryEquation || Unstacked) => new(ParameterLabel(equation)),
            _ when IsAncillary(equation) && !NamesEveryEquation => new(OtherParameters),
            _ when equation != "" => new(Labelled(equation)),
            _ => new(
                models.Select(model => model.Equations is [var first, ..] ? first : "").Distinct().ToList()
                    is [not "" and var only]
                    ? Labelled(only)
                    : NamesEveryEquation ? "main" : "Outcome equation"
            ),
        };

    /// <summary>Variances, cut points and the like, some of which are stored as the constant of an equation.</summary>
    public static bool IsAncillary(string equation) => StandardModel.IsScalar(new(equation, CoefficientName.Constant));

    /// <summary>An equation that is one such parameter, which has no name but the equation's.</summary>
    public static bool IsParameter(string equation) => IsAncillary(equation) && !equation.StartsWith('/');

    /// <summary>A row with one value for each model, in its first column.</summary>
    private TableCell[] ByModel(TableCell label, List<Place> columns, Func<TabulatedModel, TableCell> value) =>
        [
            label,
            .. columns
                .GroupBy(column => column.Model)
                .SelectMany(own =>
                    Enumerable.Repeat(TableCell.Blank, (own.Count() * Across) - 1).Prepend(value(models[own.Key]))
                ),
        ];

    private IEnumerable<TableCell[]> Headings(List<Place> columns)
    {
        TableCell[] Over(Func<int, int> groupOfModel, Func<int, TableCell> label) =>
            [
                TableCell.Blank,
                .. columns
                    .GroupBy(column => groupOfModel(column.Model))
                    .Select(own => label(own.Key) with { Span = own.Count() * Across }),
            ];

        if (options.Get(TableOptions.Groups) is { IsNone: false } groups)
        {
            var starts = groups.Options.Get(TableOptions.Pattern);
            string Markup(Option<string?> option) => groups.Options.Get(option) ?? "";
            var (prefix, suffix) = (Markup(TableOptions.GroupPrefix), Markup(TableOptions.GroupSuffix));
            var rule = Markup(TableOptions.GroupRule);
            var latex = prefix + suffix + rule == "" ? null : new LatexHeading(prefix, suffix, rule);
            yield return Over(
                m => starts.Skip(1).Take(m).Count(start => start == "1"),
                group => TableCell.Typed(groups.Words.ElementAtOrDefault(group) ?? "") with { Latex = latex }
            );
        }
        if (Numbered)
            yield return Over(m => m, m => new($"({m + 1})"));
        if (ModelLabels is not null)
            yield return Over(m => m, m => ModelLabels[m]);
        if (columns.Count > models.Count && options.Get(TableOptions.EquationLabels) is not { IsNone: true })
        {
            yield return
            [
                TableCell.Blank,
                .. columns.Select((column, k) => EquationLabel(column.Equation!, k)! with { Span = Across }),
            ];
        }
        var given = options.Get(TableOptions.ColumnLabels);
        if (Lines.Count == 0 || (given?.IsNone ?? !NamesColumns))
            yield break;
        var names = Enumerable
            .Range(0, Across)
            .Select(k =>
                TableCell.Typed(
                    given?.Words.ElementAtOrDefault(k)
                        ?? string.Join(
                            '/',
                            Lines.Where(line => k < line.Length && line[k].Label != "").Select(line => line[k].Label)
                        )
                )
            );
        yield return [TableCell.Blank, .. columns.SelectMany(_ => names)];
    }

    /// <summary>A model's columns; when equations are unstacked, those of one equation.</summary>
    private sealed record Place(int Model, string? Equation);
}
