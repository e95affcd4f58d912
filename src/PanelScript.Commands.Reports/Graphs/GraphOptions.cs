namespace PanelScript.Commands.Reports;

/// <summary>The options that every graph takes: titles, axes, legend, size, name and file.</summary>
internal static class GraphOptions
{
    public static readonly Option<string?> Title = GraphRequest.Many("TItle", "the title", "text");
    public static readonly Option<string?> Legend = GraphRequest.Many(
        "LEGend",
        "off, on, order(), label(), position() or ring()"
    );
    private static readonly Option<string?> Subtitle = GraphRequest.Many("SUBtitle", "a line under the title", "text");
    private static readonly Option<string?> Note = GraphRequest.Many("note", "a note below the graph", "text");
    private static readonly Option<string?> Caption = GraphRequest.Many("CAPtion", "a line below the note", "text");
    private static readonly Option<string?> Texts = GraphRequest.Many("text", "write at a point", "y x \"text\"") with
    {
        Aliases = ["ttext"],
    };
    private static readonly Option<string?> Name = Option.Raw("name", "name, replace", "keep the graph under a name") with
    {
        LaterWins = true,
    };
    private static readonly Option<string?> Saving = Option.Raw("SAVing", "file, replace", "save the graph, as graph save does");
    public static readonly Option<double> Width = Length("XSIZe", 6, "the width in inches");
    public static readonly Option<double> Height = Length("YSIZe", 4, "the height in inches");
    private static readonly Option<bool> NoDraw = Option.Flag("nodraw", "do not open the graph in a viewer");

    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite");
    private static readonly Option<bool> Off = Option.Flag("off", "show no legend");
    private static readonly Option<bool> On = Option.Flag("on", "show the legend");
    private static readonly Option<string?> Order = GraphRequest.Many("order", "the keys to show, and their texts");
    private static readonly Option<string?> Label = GraphRequest.Many("LABel", "a key's text");
    private static readonly Option<int> Position = Option.Integer("POSition", 6, "as on a clock", 0, 12) with
    {
        IsRepeatable = true,
    };
    private static readonly Option<int> Ring = Option.Integer("ring", 1, "0 for inside the plot") with { IsRepeatable = true };
    private static readonly Option<string?> Arrangement = GraphRequest.Undrawn("stack")[0] with { Aliases = ["all", "at"] };
    private static readonly Option<string?> Place = Option.Text("PLACEment", "the side of the point, as on a compass");

    /// <summary>Those that apply to a figure as a whole.</summary>
    public static IReadOnlyList<Option> OfFigure => [Title, Subtitle, Note, Caption, .. OfFile];

    public static IReadOnlyList<Option> OfFile => [Name, Saving, Width, Height, NoDraw];

    public static IReadOnlyList<Option> Drawn => [.. OfFigure, Legend, Texts, .. AxisOptions.X.All, .. AxisOptions.Y.All];

    public static IReadOnlyList<Option> All => [.. Drawn, .. GraphRequest.Cosmetic];

    /// <summary>A key for each layer that has a label, if several have.</summary>
    public static List<LegendKey> Keys(List<PlotLayer> layers, bool always = false) =>
        layers.Select((layer, k) => new LegendKey(k, layer.Label)).Where(key => key.Text != "").ToList() is var keys
        && (always || keys.Count > 1)
            ? keys
            : [];

    public static PlotPanel Apply(
        PlotPanel panel,
        OptionValues options,
        GraphRequest request,
        Variable? x = null,
        Variable? y = null
    )
    {
        var legend = request.Options(
            string.Join(' ', options.All(Legend)),
            "legend",
            Off,
            On,
            Order,
            Label,
            Position,
            Ring,
            Title,
            Subtitle,
            Note,
            Arrangement
        );
        foreach (var undrawn in new[] { Title, Subtitle, Note, Arrangement }.Where(legend.Has))
            request.Skip($"{undrawn.Name}() in legend()");
        return panel with
        {
            Layers = [.. panel.Layers, .. options.All(Texts).Select(text => Written(text, request))],
            X = AxisOptions.X.Apply(panel.X, options, request, [.. panel.Values(vertical: false)], x),
            Y = AxisOptions.Y.Apply(panel.Y, options, request, [.. panel.Values(vertical: true)], y),
            SecondY = AxisOptions.Y.Apply(
                panel.SecondY,
                options,
                request,
                [.. panel.Values(vertical: true, second: true)],
                null,
                number: 2
            ),
            Title = TextOf(Title, options, request) ?? panel.Title,
            Subtitle = TextOf(Subtitle, options, request) ?? panel.Subtitle,
            Note = Joined(TextOf(Note, options, request) ?? panel.Note, TextOf(Caption, options, request)),
            Legend = legend.Has(Off) ? [] : Keys(panel, legend),
            LegendPosition = legend.Get(Position),
            LegendInside = legend.Get(Ring) == 0,
        };
    }

    /// <summary>For --check: reads the options within these options, on an empty graph.</summary>
    public static IEnumerable<Expr> Check(OptionValues options)
    {
        using var scratch = new Workspace(new([]), TextWriter.Null);
        var request = new GraphRequest(scratch);
        Apply(new([]), options, request);
        ByPanels.Read(options.Get(ByPanels.By), request);
        return [];
    }

    /// <summary>For a figure of several panels, whose titles stand over them all.</summary>
    public static Figure Titled(Figure figure, OptionValues options, GraphRequest request) =>
        figure with
        {
            Title = Joined(TextOf(Title, options, request) ?? figure.Title, TextOf(Subtitle, options, request)),
            Note = Joined(TextOf(Note, options, request) ?? figure.Note, TextOf(Caption, options, request)),
        };

    /// <summary>Applies the options to a single panel, and finishes.</summary>
    public static void Draw(PlotPanel panel, OptionValues options, GraphRequest request) =>
        Finish(new([Apply(panel, options, request)]), options, request);

    public static Figure Sized(Figure figure, OptionValues options) =>
        figure with
        {
            Width = options.Has(Width) ? options.Get(Width) : figure.Width,
            Height = options.Has(Height) ? options.Get(Height) : figure.Height,
        };

    /// <summary>Sizes, saves, names and shows the figure.</summary>
    public static void Finish(Figure figure, OptionValues options, GraphRequest request)
    {
        var (workspace, store) = (request.Workspace, request.Workspace.State<GraphStore>());
        figure = Sized(figure, request.Noted(options));
        var (name, naming) = request.Split(options.Get(Name) ?? GraphStore.Unnamed, "name", Replace);
        name = Lexical.Unquote(name);
        if (!Lexical.IsName(name))
            throw Errors.InvalidName(name);
        if (name != GraphStore.Unnamed && store.Graphs.ContainsKey(name) && !naming.Has(Replace))
            throw new ScriptError(110, $"graph {name} already exists", $"write name({name}, replace)");
        if (
            options.Has(Saving)
            && request.Split(options.Get(Saving), "saving", Replace, Option.Flag("asis", "accepted")) is var (file, saving)
        )
            GraphSaveCommand.Save(figure, Lexical.Unquote(file), saving.Has(Replace), workspace);
        request.WriteNote();
        store.Show(name, figure, workspace, draw: !options.Has(NoDraw));
    }

    private static string? Joined(string? first, string? second) =>
        string.IsNullOrEmpty(first) ? second : $"{first}\n{second}".TrimEnd();

    /// <summary>title(, size(small)) leaves the text as it was.</summary>
    private static string? TextOf(Option<string?> option, OptionValues options, GraphRequest request) =>
        options
            .All(option)
            .Select(text =>
                request.Split(text, option.Name).Main is var main && main == "" && text != "" ? null : GraphRequest.Text(main)
            )
            .ToList()
            .LastOrDefault(text => text is not null);

    private static List<LegendKey> Keys(PlotPanel panel, OptionValues legend)
    {
        var texts = panel.Layers.ConvertAll(layer => layer.Label);
        int Layer(string word) =>
            int.TryParse(word, out var number) && number > 0
                ? number - 1
                : throw Errors.Invalid($"legend(): {word} is not the number of a plot");
        foreach (var label in legend.All(Label).Select(text => text!.Split(' ', 2)).Where(label => Layer(label[0]) < texts.Count))
            texts[Layer(label[0])] = GraphRequest.Text(label.ElementAtOrDefault(1)?.Trim() ?? "");
        if (legend.Get(Order) is not { } order)
        {
            return panel.Legend.Count == 0 && !legend.Has(On)
                ? []
                : Keys([.. panel.Layers.Select((layer, k) => layer with { Label = texts[k] })], always: true);
        }
        var keys = new List<LegendKey>();
        foreach (var word in Lexical.Words(order, keepQuotes: true))
        {
            if (keys.Count > 0 && Lexical.StartsQuote(word, 0))
                keys[^1] = keys[^1] with { Text = GraphRequest.Text(word) };
            else if (word == "-")
                keys.Add(new(int.MaxValue, "")); // a heading, which is not drawn
            else
                keys.Add(new(Layer(word), texts.ElementAtOrDefault(Layer(word)) ?? ""));
        }
        return keys.FindAll(key => key.Layer < texts.Count);
    }

    private static PlotLayer Written(string? argument, GraphRequest request)
    {
        var (main, options) = request.Split(argument, "text", Place);
        if (
            main.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries) is not [var up, var across, var text]
            || !Lexical.TryNumber(up, out var y)
            || !Lexical.TryNumber(across, out var x)
        )
            throw Errors.Invalid("write text(y x \"text\")");
        var hour = options.Get(Place) switch
        {
            "ne" => 1,
            "e" or "east" => 3,
            "se" => 5,
            "s" or "south" => 6,
            "sw" => 7,
            "w" or "west" => 9,
            "nw" => 11,
            "n" or "north" => 12,
            _ => 0,
        };
        return new(LayerKind.Markers, [x], [y])
        {
            Texts = [GraphRequest.Text(text)],
            Style = new() { Symbol = 'i', TextPosition = hour },
        };
    }

    /// <summary>In inches, unless it ends in cm or pt.</summary>
    private static Option<double> Length(string spelling, double usual, string help) =>
        Option.Of(spelling, "#", usual, help, text =>
        {
            var (number, perInch) = text switch
            {
                [.. var inches, 'i', 'n'] => (inches, 1),
                [.. var centimetres, 'c', 'm'] => (centimetres, 2.54),
                [.. var points, 'p', 't'] => (points, 72),
                _ => (text, 1),
            };
            return Lexical.TryNumber(number, out var value) && value / perInch is >= 1 and <= 100
                ? value / perInch
                : throw Errors.Invalid("it must be from 1 to 100 inches");
        }) with
        {
            LaterWins = true,
        };
}
