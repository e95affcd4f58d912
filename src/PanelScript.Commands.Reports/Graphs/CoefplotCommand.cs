namespace PanelScript.Commands.Reports;

internal sealed class CoefplotCommand : ICommand
{
    private static readonly Option<bool> Vertical = Option.Flag("VERTical", "put the coefficients along the x axis");
    private static readonly Option<IReadOnlyList<double>> Levels = Option.Numlist("Levels", "one confidence level or several");
    private static readonly Option<string?> Values = GraphRequest.Many("MLabel", "write each estimate by its marker", "@b") with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<string?> Format = Option.Text("FORMat", "the format of those estimates", "%fmt");
    private static readonly Option<bool> Exponentiate = Option.Flag("eform", "exponentiate the coefficients");
    private static readonly Option<bool> NoIntervals = Option.Flag("noci", "draw no intervals");
    private static readonly Option<bool> Bases = Option.Flag("BASElevels", "show base levels");
    private static readonly Option<bool> Omitted = Option.Flag("OMITted", "show omitted coefficients");
    private static readonly Option<bool> NoLabels = Option.Flag("NOLABels", "show names, and not labels");
    private static readonly Option<string?> IntervalOptions = GraphRequest.Many("CIOPts", "the look of the intervals");
    private static readonly Option<string?> Label = Option.Text("LABel", "a model's text in the legend");
    private static readonly Option<string?> PlotLabels = Option.Raw("PLOTLabels", "texts", "the models' texts in the legend");
    private static readonly Option<string?> PanelLabel = Option.Text("BYLABel", "a panel's title");
    private static readonly Option<string?> PanelLabels = Option.Raw("BYLABELS", "texts", "the panels' titles");
    private static readonly Option<bool> ByCoefficients = Option.Flag(
        "BYCoefs",
        "a panel for each coefficient, in place of each ||"
    );
    private static readonly Option<string?> ByOptions = Option.Raw(
        "BYOPts",
        "options",
        "titles, rows(), cols() and xrescale of the panels"
    );
    private static readonly Option<bool> Rescale = Option.Flag("XRescale", "give each panel its own axis") with
    {
        Aliases = ["YRescale"],
    };
    private static readonly Option<string?> RowLabels = Option.Raw("COEFLabels", "name = text ...", "labels for coefficients");

    private static readonly Option[] Undrawn = GraphRequest.Undrawn(
        "P1 P2 P3 P4 P5 P6 CIRECast EQLabels NOEQLabels OFFset NOOFFsets NOKEY KEY CITop CISmooth GRid NOGRid NORECycle"
    );

    private static readonly Option[] LabelLooks = GraphRequest.Undrawn("WRAP TRUNCate ANGle INTERACTion NOBreak");
    private static readonly Option<double> Factor = Option.Real("RESCale", 1, "multiply the estimates and their intervals");

    private static readonly Option[] OfModel =
    [
        CoefficientRows.Keep,
        CoefficientRows.Drop,
        CoefficientRows.Rename,
        CoefficientRows.Full,
        Levels,
        Values,
        Format,
        PlottedMatrix.StandardErrors,
        PlottedMatrix.Limits,
        Exponentiate,
        Factor,
        NoIntervals,
        Bases,
        Omitted,
        IntervalOptions,
        Label,
        .. EstimateSeries.Options,
    ];

    private static readonly Option[] OfGraph =
    [
        Vertical,
        TwowayPlot.Horizontal,
        .. CoefplotRows.Options,
        CoefficientRows.Order,
        RowLabels,
        NoLabels,
        PlotLabels,
        PanelLabels,
        ByCoefficients,
        ByOptions,
        TwowayLine.AddPlot,
        .. Undrawn,
        .. GraphOptions.Drawn,
    ];

    public CommandSyntax Syntax { get; } =
        new("coefplot", "Plot the coefficients of the last or stored estimates")
        {
            Takes = Parts.Text,
            Usage = "[name | matrix(A) | (name, options) ...] [|| ...]",
            Options = [.. OfModel, PanelLabel, .. OfGraph],
            Examples = ["sysuse wagepan, clear", "regress lwage educ union married black", "coefplot, drop(_cons) xline(0)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call.Main, out var options);
        return GraphOptions.Check(options).Concat(TwowayLine.CheckAdded(options, call.Line));
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new GraphRequest(workspace);
        var panels = Read(call.Main, out var options)
            .ConvertAll(panel =>
                (
                    panel.Title,
                    Models: panel
                        .Models.SelectMany(entry =>
                            (
                                PlottedMatrix.Read(entry.Names, entry.Options, workspace) is { } matrix
                                    ? [matrix]
                                    : EstimateStore.Named(entry.Names, workspace)
                            ).Select(named => Plotted(named, request.Noted(entry.Options), workspace))
                        )
                        .ToList()
                )
            );
        foreach (var option in Undrawn.Where(options.Has))
            request.Skip($"{option.Name}()");
        var all = CoefficientRows.Merged(panels.SelectMany(panel => panel.Models).SelectMany(model => model.Rows));
        var rows = CoefficientRows.Chosen(all, options);
        if (rows.Count == 0)
            throw new ScriptError(111, "no coefficients to plot", "check keep() and drop()");
        rows = CoefplotRows.Arranged(rows, panels[0].Models[0].AtLevels[0], options, request);
        var (upright, given) = (!options.Has(Vertical), GivenLabels(options, request));
        var labels = rows.ConvertAll(row =>
            CoefplotRows.HeadingOf(row)
            ?? CoefficientRows.Given(given, row)
            ?? string.Join(
                ": ",
                (row.Equation is "" or CoefficientName.Scalars ? [row.Name] : new[] { row.Equation, row.Name })
                    .Select(name => options.Has(NoLabels) ? name : TermLabels.Of(name, workspace.Data))
            )
        );
        var (texts, titles) = (Lexical.Words(options.Get(PlotLabels) ?? ""), Lexical.Words(options.Get(PanelLabels) ?? ""));
        var plots = panels
            .Select((panel, p) => new CoefplotPanel(
                titles.ElementAtOrDefault(p) ?? panel.Title ?? (panels.Count > 1 ? panel.Models[0].AtLevels[0].Name : null),
                [.. panel.Models.Select((entry, k) => SeriesOf(entry, texts.ElementAtOrDefault(k), rows, request))]
            ))
            .ToList();
        if (options.Has(ByCoefficients))
            (plots, labels) = (CoefplotPanel.Transposed(plots, labels), plots.ConvertAll(plot => plot.Title ?? ""));
        var (names, values) = (PlotAxis.Categories(labels, upright), new PlotAxis { Grid = true });
        var drawn = plots.ConvertAll(plot =>
        {
            var layers = EstimateSeries.Layers(EstimateSeries.Dodged(plot.Series, spread: 0.6), upright);
            var own = new PlotPanel(layers)
            {
                X = upright ? values : names,
                Y = upright ? names : values,
                Legend = GraphOptions.Keys(layers),
                Subtitle = plot.Title,
            };
            return GraphOptions.Apply(TwowayLine.WithAdded(own, options, call.Line, request), options, request);
        });
        var by = request.Options(
            options.Get(ByOptions),
            "byopts",
            [Rescale, ByPanels.RowCount, ByPanels.ColumnCount, .. GraphOptions.OfFigure]
        );
        var figure = GraphOptions.Titled(ByPanels.Arranged(new(drawn), by), by, request);
        GraphOptions.Finish(figure.WithCommonAxes(!by.Has(Rescale), !by.Has(Rescale)), options, request);
    }

    private static EstimateSeries SeriesOf(PlottedModel entry, string? label, List<MatrixName> rows, GraphRequest request)
    {
        var (model, options, own) = (entry.AtLevels[0], entry.Options, rows.Intersect(entry.Rows).ToList());
        var showsValues = options.Has(Values) && options.Get(Values) is null or "@b";
        if (options.Has(Values) && !showsValues)
            request.Skip($"mlabel({options.Get(Values)})");
        foreach (var option in Undrawn.Where(options.Has))
            request.Skip($"{option.Name}()");
        var factor = options.Get(Factor);
        Inference Point(TabulatedModel source, MatrixName row)
        {
            var point = PlottedMatrix.Point(source, row);
            return point with { Estimate = factor * point.Estimate, Lower = factor * point.Lower, Upper = factor * point.Upper };
        }
        return new EstimateSeries(
            label ?? options.Get(Label) ?? model.Name,
            own.ConvertAll(row => ((double)rows.IndexOf(row), Point(model, row)))
        )
        {
            IntervalKind = options.Has(NoIntervals) ? null : LayerKind.Spikes,
            OtherLevels = entry.AtLevels[1..].ConvertAll(other => own.ConvertAll(row => Point(other, row))),
            ValueLabels = showsValues ? DisplayFormat.Parse(options.Get(Format) ?? "%9.0g") : null,
        }.Styled(
            options,
            request.Options(string.Join(' ', options.All(IntervalOptions)), "ciopts", EstimateSeries.Options),
            request
        );
    }

    private static List<(string Key, string Value)> GivenLabels(OptionValues options, GraphRequest request)
    {
        var (pairs, looks) = request.Split(options.Get(RowLabels), RowLabels.Name, LabelLooks);
        foreach (var look in LabelLooks.Where(looks.Has))
            request.Skip($"{look.Name}() in {RowLabels.Name}()");
        return LabelList.Pairs(Unequalled(pairs));
    }

    private static string Unequalled(string pairs) => string.Join(' ', Lexical.SplitOutside(pairs, '='));

    /// <summary>A model's option may be given for the whole graph. Its own comes first, and then its panel's.</summary>
    private static List<(string? Title, List<(string Names, OptionValues Options)> Models)> Read(
        string text,
        out OptionValues graph
    )
    {
        static (string Main, List<OptionItem> Items) Split(string piece) =>
            Lexical.IndexOutside(piece, ',') is >= 0 and var comma
                ? (
                    piece[..comma].Trim(),
                    [
                        .. OptionParser
                            .Parse(piece[(comma + 1)..])
                            .Select(item =>
                                CoefficientRows.Rename.Matches(item.Name)
                                    ? item with
                                    {
                                        Argument = Unequalled(item.Argument ?? ""),
                                    }
                                    : item
                            ),
                    ]
                )
                : (piece.Trim(), []);
        static bool IsOfGraph(OptionItem item) => OfGraph.Any(option => option.Matches(item.Name));

        var pieces = Lexical.SplitOutside(text, '|').Where(piece => piece != "").DefaultIfEmpty("").Select(Split).ToList();
        graph = new(OfGraph, string.Join(' ', pieces.SelectMany(piece => piece.Items).Where(IsOfGraph)));
        Option[] declared = [.. OfModel, .. Undrawn, .. GraphRequest.Cosmetic];
        return
        [
            .. pieces
                .Where((piece, k) => k == 0 || piece.Main != "")
                .Select(piece =>
                    (
                        piece.Items.Find(item => PanelLabel.Matches(item.Name))?.Argument is { } title
                            ? Lexical.Unquote(title)
                            : null,
                        Lexical
                            .Words(piece.Main, bindBrackets: true)
                            .DefaultIfEmpty(".")
                            .Select(word => Split(word is ['(', .. var inner, ')'] ? inner : word))
                            .Select(model =>
                                (
                                    model.Main,
                                    new OptionValues(
                                        declared,
                                        string.Join(
                                            ' ',
                                            model
                                                .Items.Concat(
                                                    piece
                                                        .Items.Concat(pieces[^1].Items)
                                                        .Where(item => !IsOfGraph(item) && !PanelLabel.Matches(item.Name))
                                                )
                                                .DistinctBy(item => OptionValues.Match(item, declared))
                                        )
                                    )
                                )
                            )
                            .ToList()
                    )
                ),
        ];
    }

    /// <summary>The first equation only, unless keep() asks for others.</summary>
    private static PlottedModel Plotted(NamedEstimates named, OptionValues options, Workspace workspace)
    {
        var chooses = options.Has(CoefficientRows.Full) || (options.Get(CoefficientRows.Keep)?.Contains(':') ?? false);
        List<double> levels = options.Has(Levels) ? [.. options.Get(Levels)] : [workspace.Settings.Level];
        if (levels.Exists(level => level is < 10 or > 99.99))
            throw Errors.Invalid("option levels(): each must be from 10 to 99.99");
        var atLevels = levels.ConvertAll(level => new TabulatedModel(named, workspace)
        {
            Level = level,
            Exponentiated = options.Has(Exponentiate),
            Full = chooses,
            MatchesFirst = !chooses,
            Renamed = options.Get(CoefficientRows.Rename),
        });
        var model = atLevels[0];
        var rows = model
            .Rows("b")
            .Where(row =>
                (chooses || row.Equation == "")
                && model.StatusOf(row) switch
                {
                    Status.Base => options.Has(Bases),
                    Status.Omitted => options.Has(Omitted),
                    _ => true,
                }
            );
        return new(atLevels, options, CoefficientRows.Chosen([.. rows], options, strict: false));
    }

    /// <param name="AtLevels">The one model, read at each confidence level.</param>
    private sealed record PlottedModel(List<TabulatedModel> AtLevels, OptionValues Options, List<MatrixName> Rows);
}
