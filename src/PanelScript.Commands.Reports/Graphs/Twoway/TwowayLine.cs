namespace PanelScript.Commands.Reports;

/// <summary>A twoway line taken apart: its plots, and the clauses and options that apply to the whole graph.</summary>
internal sealed record TwowayLine(List<(TwowayPlot Plot, Invocation Call)> Plots, Invocation Graph)
{
    public static readonly Option<string?> AddPlot = GraphRequest.Many("addplot", "more twoway plots on the same axes", "plots");

    public static CommandSyntax Whole { get; } =
        new("twoway", "") { Takes = Parts.IfIn, Options = [ByPanels.By, .. GraphOptions.All] };

    public static TwowayLine Parse(string text, CommandLine line)
    {
        var (plots, clauses, shared) = (new List<(TwowayPlot, Invocation)>(), "", new List<OptionItem>());
        var pending = new Queue<string>(Pieces(text));
        while (pending.TryDequeue(out var piece))
        {
            var (word, rest) = Lexical.SplitName(piece);
            var plot = word is "" or "if" or "in" ? null : TwowayPlot.Named(word);
            var isOptions = Lexical
                .SplitOutside(plot is null ? piece : rest, ',')
                .Index()
                .ToLookup(
                    part => part.Index % 2 == 1 || (part.Index > 0 && StartsWithOption(part.Item, plot)),
                    part => part.Item
                );
            var own = new List<OptionItem>();
            foreach (var item in OptionParser.Parse(string.Join(' ', isOptions[true])))
            {
                if (AddPlot.Matches(item.Name))
                    Pieces(item.Argument ?? "").ForEach(pending.Enqueue);
                else if (plot is null || GraphOptions.Drawn.Append(ByPanels.By).Any(option => option.Matches(item.Name)))
                    shared.Add(item);
                else
                    own.Add(item);
            }
            var main = string.Join(' ', isOptions[false]);
            if (plot is null)
                clauses += " " + main;
            else
                plots.Add((plot, Invocation.Parse(plot.Syntax, line, $"{main}, {string.Join(' ', own)}")));
        }
        return plots.Count == 0
            ? throw Errors.Invalid("twoway needs a plot", "for example: twoway (scatter y x) (lfit y x)")
            : new(plots, Invocation.Parse(Whole, line, $"{clauses}, {string.Join(' ', shared)}".Trim()));
    }

    /// <summary>The panel with the plots of a call's addplot(), and the options that stand among them.</summary>
    public static PlotPanel WithAdded(PlotPanel panel, OptionValues options, CommandLine line, GraphRequest request)
    {
        foreach (var added in options.All(AddPlot).Where(text => text != "").Select(text => Parse(text!, line)))
        {
            if (added.Graph.Has(ByPanels.By) || GraphOptions.OfFile.Any(added.Graph.Has))
                throw Errors.Invalid("addplot(): give by(), name(), saving() and the size outside it");
            var firstPen = panel.Layers.Select(layer => layer.Pen + 1).DefaultIfEmpty().Max();
            var drawn = added.Draw(Selection.Of(added.Graph, request.Workspace).Rows, request, firstPen).Panel;
            panel = panel with { Layers = [.. panel.Layers, .. drawn.Layers], SecondY = drawn.SecondY };
            var (keys, applied) = (panel.Legend, GraphOptions.Apply(panel, request.Noted(added.Graph), request));
            panel = added.Graph.Has(GraphOptions.Legend) ? applied : applied with { Legend = keys };
        }
        return panel;
    }

    /// <summary>For --check.</summary>
    public static IEnumerable<Expr> CheckAdded(OptionValues options, CommandLine line) =>
        [.. options.All(AddPlot).Where(text => text != "").SelectMany(text => GraphOptions.Check(Parse(text!, line).Graph))];

    /// <summary>After a second comma come more options, or else the rest of the varlist and clauses.</summary>
    private static bool StartsWithOption(string text, TwowayPlot? plot) =>
        Lexical.SplitName(text.Trim()) is (not ("" or "if" or "in") and var name, var rest)
        && (
            plot is null
            || rest.StartsWith('(')
            || plot.Syntax.Options.Concat(Whole.Options).Any(option => option.Placeholder is null && option.Name == name)
        );

    /// <summary>Splits at ||, and around plots in parentheses.</summary>
    public static List<string> Pieces(string text)
    {
        var (pieces, start) = (new List<string>(), 0);
        for (var at = 0; at < text.Length;)
        {
            var end = Lexical.EndOfUnit(text, at);
            if (end <= at)
                throw new ScriptError(132, "parentheses or quotes do not balance");
            if (text[at] == '(' && text.AsSpan(start, at - start).IsWhiteSpace())
            {
                pieces.AddRange(Pieces(text[(at + 1)..(end - 1)]));
                start = end;
            }
            else if (text.AsSpan(at).StartsWith("||"))
            {
                pieces.Add(text[start..at].Trim());
                start = end = at + 2;
            }
            at = end;
        }
        return [.. pieces.Append(text[start..].Trim()).Where(piece => piece != "")];
    }

    /// <summary>The plots over some rows, before the graph's options are applied.</summary>
    public (PlotPanel Panel, Variable? X, Variable? Y) Draw(int[] rows, GraphRequest request, int firstPen = 0)
    {
        var (marks, layers, drawn) = (
            new Selection(rows).Marks(request.Data.RowCount),
            new List<PlotLayer>(),
            new List<(Plotted, Invocation)>()
        );
        foreach (var (plot, call) in Plots)
        {
            var plotted = plot.Draw(request.Noted(call), Selection.Of(call, request.Workspace).Where(row => marks[row]), request);
            var (pen, turned) = (
                layers.Count == 0 ? firstPen : layers.Max(layer => layer.Pen) + 1,
                call.Has(TwowayPlot.Horizontal)
            );
            layers.AddRange(
                plotted.Layers.Select(layer =>
                    plot.Recasted(layer, call) with
                    {
                        Pen = layer.Pen + pen,
                        IsHorizontal = turned,
                        OnSecondAxis = call.Get(TwowayPlot.YAxis) == 2,
                    }
                )
            );
            drawn.Add((turned ? new(plotted.Layers, plotted.YTitle, plotted.XTitle, plotted.Y, plotted.X) : plotted, call));
        }
        var all = drawn.ConvertAll(entry => entry.Item1);
        PlotAxis Upright(int number) =>
            drawn.Where(entry => entry.Item2.Get(TwowayPlot.YAxis) == number).Select(entry => entry.Item1).ToList() is var own
            && own.Count > 0
                ? Axis(own.Select(plotted => plotted.YTitle), own[0].Y)
                : new() { Ticks = [] };
        var panel = new PlotPanel(layers)
        {
            X = Axis(all.Select(plotted => plotted.XTitle).Where(title => title != "x").DefaultIfEmpty("x"), all[0].X),
            Y = Upright(1),
            SecondY = Upright(2),
            Legend = Plots is [(HistogramPlot, _)] ? [] : GraphOptions.Keys(layers),
        };
        return (panel, all[0].X, all[0].Y);
    }

    /// <summary>An axis has a title where the plots agree on one, and shows dates as dates.</summary>
    public static PlotAxis Axis(IEnumerable<string> titles, Variable? variable) =>
        new()
        {
            Title = titles.Where(title => title != "").Distinct().ToList() is [var only] ? only : null,
            Format = variable is not null && DisplayFormat.Of(variable).Kind == FormatKind.Time ? variable.Format : null,
        };
}
