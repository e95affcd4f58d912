namespace PanelScript.Commands.Reports;

internal sealed class CoefplotCommand : ICommand
{
    private static readonly Option<bool> Vertical = Option.Flag("VERTical", "put the coefficients along the x axis");
    private static readonly Option<double> Level = Option.Real("Levels", 95, "the confidence level", 10, 99.99);
    private static readonly Option<bool> Exponentiate = Option.Flag("eform", "exponentiate the coefficients");
    private static readonly Option<bool> NoIntervals = Option.Flag("noci", "draw no intervals");
    private static readonly Option<bool> Bases = Option.Flag("BASElevels", "show base levels");
    private static readonly Option<bool> Omitted = Option.Flag("OMITted", "show omitted coefficients");
    private static readonly Option<bool> NoLabels = Option.Flag("NOLABels", "show names, and not labels");
    private static readonly Option<string?> IntervalOptions = GraphRequest.Many("CIOPts", "the look of the intervals");
    private static readonly Option<string?> Label = Option.Text("LABel", "a model's text in the legend");
    private static readonly Option<string?> PlotLabels = Option.Raw("PLOTLabels", "texts", "the models' texts in the legend");
    private static readonly Option<string?> PanelLabel = Option.Text("BYLABel", "a panel's title");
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

    private static readonly Option[] OfModel =
    [
        CoefficientRows.Keep,
        CoefficientRows.Drop,
        CoefficientRows.Rename,
        CoefficientRows.Full,
        Level,
        Exponentiate,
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
        CoefficientRows.Order,
        RowLabels,
        NoLabels,
        PlotLabels,
        ByOptions,
        .. GraphOptions.Drawn,
    ];

    public CommandSyntax Syntax { get; } =
        new("coefplot", "Plot the coefficients of the last or stored estimates")
        {
            Takes = Parts.Text,
            Usage = "[name | (name, options) ...] [|| ...]",
            Options = [.. OfModel, PanelLabel, .. OfGraph],
            Examples = ["sysuse wagepan, clear", "regress lwage educ union married black", "coefplot, drop(_cons) xline(0)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Read(call.Main, out _);
        return [];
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
                            EstimateStore
                                .Named(entry.Names, workspace)
                                .Select(named => Plotted(named, request.Noted(entry.Options), workspace))
                        )
                        .ToList()
                )
            );
        var all = CoefficientRows.Merged(panels.SelectMany(panel => panel.Models).SelectMany(model => model.Rows));
        var rows = CoefficientRows.Chosen(all, options);
        if (rows.Count == 0)
            throw new ScriptError(111, "no coefficients to plot", "check keep() and drop()");
        var (upright, given) = (!options.Has(Vertical), LabelList.Pairs(Unequalled(options.Get(RowLabels) ?? "")));
        var names = PlotAxis.Categories(
            rows.ConvertAll(row =>
                CoefficientRows.Given(given, row)
                ?? (row.Equation == "" ? "" : $"{row.Equation}: ")
                    + (options.Has(NoLabels) ? row.Name : CoefficientRows.Labelled(row.Name, workspace.Data))
            ),
            upright
        );
        var (texts, values) = (Lexical.Words(options.Get(PlotLabels) ?? ""), new PlotAxis { Grid = true });
        var drawn = panels.ConvertAll(panel =>
        {
            var series = panel.Models.Select(
                (entry, k) =>
                    new EstimateSeries(
                        texts.ElementAtOrDefault(k) ?? entry.Options.Get(Label) ?? entry.Model.Name,
                        [.. rows.Intersect(entry.Rows).Select(row => ((double)rows.IndexOf(row), entry.Model.InferenceOf(row)!))]
                    )
                    {
                        IntervalKind = entry.Options.Has(NoIntervals) ? null : LayerKind.Spikes,
                    }.Styled(
                        entry.Options,
                        request.Options(string.Join(' ', entry.Options.All(IntervalOptions)), "ciopts", EstimateSeries.Options),
                        request
                    )
            );
            var layers = EstimateSeries.Layers(EstimateSeries.Dodged([.. series], spread: 0.6), upright);
            var title = panel.Title ?? (panels.Count > 1 ? panel.Models[0].Model.Name : null);
            return GraphOptions.Apply(
                new(layers)
                {
                    X = upright ? values : names,
                    Y = upright ? names : values,
                    Legend = GraphOptions.Keys(layers),
                    Subtitle = title,
                },
                options,
                request
            );
        });
        var by = request.Options(
            options.Get(ByOptions),
            "byopts",
            [Rescale, ByPanels.RowCount, ByPanels.ColumnCount, .. GraphOptions.OfFigure]
        );
        var figure = GraphOptions.Titled(ByPanels.Arranged(new(drawn), by), by, request);
        GraphOptions.Finish(figure.WithCommonAxes(!by.Has(Rescale), !by.Has(Rescale)), options, request);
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
        Option[] declared = [.. OfModel, .. GraphRequest.Cosmetic];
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
    private static (TabulatedModel Model, OptionValues Options, List<MatrixName> Rows) Plotted(
        NamedEstimates named,
        OptionValues options,
        Workspace workspace
    )
    {
        var chooses = options.Has(CoefficientRows.Full) || (options.Get(CoefficientRows.Keep)?.Contains(':') ?? false);
        var model = new TabulatedModel(named, workspace)
        {
            Level = options.Has(Level) ? options.Get(Level) : workspace.Settings.Level,
            Exponentiated = options.Has(Exponentiate),
            Full = chooses,
            MatchesFirst = !chooses,
            Renamed = options.Get(CoefficientRows.Rename),
        };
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
        return (model, options, CoefficientRows.Chosen([.. rows], options, strict: false));
    }
}
