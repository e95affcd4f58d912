using PanelScript.Commands.Reports;
using PanelScript.Reporting;

namespace PanelScript.Tests;

public sealed class PlotOptionTests : IDisposable
{
    private const uint Red = 0xFFFF0000;

    // Expected values are worked by hand from these six rows.
    private readonly Script _script = new Script().Run(
        "input x y g t\n1 2 0 1\n2 4 0 2\n3 6 0 3\n4 5 1 1\n5 7 1 2\n6 30 1 3\nend\nlabel variable x Income"
    );

    public void Dispose() => _script.Dispose();

    [Fact]
    public void Coefplot_chooses_names_and_arranges_its_rows()
    {
        _script.Run("generate copy = x\nregress y x copy\nestimates store a\nregress y t\nestimates store b");
        static IEnumerable<string?> Names(PlotAxis axis) => axis.Ticks!.Select(tick => tick.Text);
        Assert.Equal(["Income", "Constant"], Names(Panel("coefplot a, horizontal full").Y));
        Assert.Equal(["x", "copy", "_cons"], Names(Panel("coefplot a, vertical nolabels omitted").X));
        var joined = Panel("coefplot (a, label(First)) b, rename(t = x) drop(_cons) noci recast(bar) barwidth(.2)");
        Assert.Equal(["Income"], Names(joined.Y));
        Assert.Equal([("First", 0.2), ("b", 0.2)], joined.Layers.Select(layer => (layer.Label, layer.BarWidth)));
        Assert.Equal(["A", "B"], Panel("coefplot a b, noci plotlabels(A B)").Layers.Select(layer => layer.Label));
        var panels = Drawn("coefplot a, bylabel(One) || b, bylabel(Two) ||, byopts(cols(1))");
        Assert.Equal((1, "Two"), (panels.Columns, panels.Panels[1].Subtitle));
    }

    [Fact]
    public void Bars_stack_as_shares()
    {
        var bars = Panel(
            "graph bar (sum) y, over(g) asyvars stack percentages blabel(bar, format(%3.0f)) bar(1, color(red))"
        ).Layers;
        var (lower, upper) = (bars.First(bar => bar.Kind == LayerKind.Bars), bars.Last(bar => bar.Kind == LayerKind.Bars));
        Assert.Equal([1200.0 / 54, 1200.0 / 54, 100], [lower.Y[0], upper.Base[0], upper.Y[0]], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(["22", "78"], bars.SelectMany(bar => bar.Texts));
        Assert.Equal(Red, lower.Style.FillColor);
    }

    [Fact]
    public void Combined_graphs_share_their_axes()
    {
        _script.Run("scatter y x if g, name(late)\ngraph save late, asis\nscatter y x if !g, name(early)");
        var figure = Drawn("graph combine early late.gph, cols(1) xcommon ycommon");
        Assert.Equal((1, 6, 30), (figure.Columns, figure.Panels[0].X.Included.Max(), figure.Panels[0].Y.Included.Max()));
        Assert.Equal(1, Drawn("graph combine early late, rows(2)").Columns);
    }

    [Fact]
    public void Densities_take_their_scale_and_points()
    {
        Assert.All(Panel("histogram x, bin(2) density vertical").Layers[0].Y, height => Assert.Equal(0.2, height, 12));
        var layers = Panel("histogram x, bin(2) fraction addlabels kdensity").Layers;
        Assert.Equal([0.5, 0.5], layers[0].Y);
        Assert.Equal((2, LayerKind.Line), (layers.Sum(layer => layer.Texts.Length), layers[^1].Kind));
        Assert.Equal(5, Panel("kdensity x, n(5)").Layers[0].X.Length);
    }

    [Fact]
    public void Lines_and_bars_take_their_base_and_gaps()
    {
        Assert.All(Panel("line y x, recast(bar) base(3)").Layers[0].Base, end => Assert.Equal(3, end));
        Assert.Contains(double.NaN, Panel("replace y = . in 3\nline y x, cmissing(no)").Layers[0].Y);
        var units = Drawn("xtline y, i(g) t(t) byopts(cols(1))");
        Assert.Equal(1, units.Columns);
        Assert.Equal([5, 7, 30], units.Panels[1].Layers[0].Y);
    }

    [Fact]
    public void Marginsplot_styles_each_line_and_its_intervals()
    {
        _script.Run("regress y x t\nmargins, at(x=(1 2) t=(1/8))");
        const string Each =
            "marginsplot, xdimension(x) plotdimension(t) plotopts(lwidth(thick)) ciopts(lwidth(thick)) ///\n"
            + "plot1opts(lc(red)) plot2opts(lc(red)) plot3opts(lc(red)) plot4opts(lc(red)) plot5opts(lc(red)) ///\n"
            + "plot6opts(lc(red)) plot7opts(lc(red)) plot8opts(lc(red)) ci1opts(lc(red)) ci2opts(lc(red)) ci3opts(lc(red)) ///\n"
            + "ci4opts(lc(red)) ci5opts(lc(red)) ci6opts(lc(red)) ci7opts(lc(red)) ci8opts(lc(red))";
        var layers = Panel(Each).Layers;
        Assert.Equal(16, layers.Count);
        Assert.All(layers, layer => Assert.True(layer.Style is { LineColor: Red, LineWidth: > 1 }));
        var panels = Drawn("marginsplot, xdimension(t) bydimension(x) byopts(cols(1))");
        Assert.Equal((2, 1), (panels.Panels.Count, panels.Columns));
    }

    [Fact]
    public void Medians_are_taken_within_bands()
    {
        var bands = Panel("twoway mband y x, bands(2)").Layers[0];
        Assert.Equal([2, 5, 4, 7], bands.X.Concat(bands.Y));

        // R: splinefun(c(1.5, 3.5, 5.5), c(3, 5.5, 18.5), "natural")(2.5)
        Assert.Equal(3.265625, Panel("twoway mspline y x, bands(3) n(2)").Layers[0].Y[1], 12);
    }

    [Fact]
    public void A_survivor_function_steps_down_at_each_failure()
    {
        _script.Run("keep if g\nstset y, failure(x == 4 5)");
        var steps = Panel("sts graph, survival").Layers[0];
        Assert.Equal([0, 5, 5, 7, 7, 30], steps.X);
        Assert.Equal([3, 3, 2, 2, 1, 1], steps.Y.Select(share => Math.Round(3 * share, 12)));
        Assert.Equal(5.0 / 6, Panel("sts graph, cumhaz").Layers[0].Y[^1], 12);

        // R: summary(survfit(Surv(c(5, 7, 30), c(1, 1, 0)) ~ 1, conf.type = "log-log"))
        Assert.Matches(@"5 +3 +1 +0.6667 +0.2722 +0.0541 +0.9452", _script.Output("sts list"));
        Assert.Matches(@"5 +3 +1 +0.3333 +0.2722 +0.0548 +0.9459", _script.Output("sts list, failure"));
    }

    [Fact]
    public void A_fractional_polynomial_finds_its_powers()
    {
        var layers = Panel("generate double z = 1/x + 3*ln(x)\ntwoway fpfitci z x").Layers;
        Assert.All(layers[^1].X.Zip(layers[^1].Y), point =>
            Assert.Equal((1 / point.First) + (3 * Math.Log(point.First)), point.Second, 9)
        );
    }

    [Fact]
    public void A_forecast_has_the_wider_band()
    {
        // R: predict(lm(y ~ x), data.frame(x = 1), interval = "prediction"), and "confidence"
        Assert.Equal(24.4787669, Panel("twoway lfitci y x, stdf").Layers[0].Y[0], 5);
        Assert.Equal(13.7018524, Panel("twoway lfitci y x, stdp").Layers[0].Y[0], 5);
    }

    [Fact]
    public void A_matrix_has_each_pair_and_sizes_have_units()
    {
        var figure = Drawn("graph matrix x y t, half xsize(25.4cm) ysize(360pt)");
        Assert.Equal(["y x", "t x", "t y"], figure.Panels.Select(panel => $"{panel.Y.Title} {panel.X.Title}"));
        Assert.Equal((10, 5), (Math.Round(figure.Width, 9), figure.Height));
    }

    [Fact]
    public void Options_that_are_not_drawn_are_named()
    {
        const string Line =
            "twoway rcap y t x, "
            + "atobs mwidth nodropbase dotextend(no) fitplot(a) yvarlabel(a) xvarlabel(a) xvarformat(a) ///\n"
            + "yvarformat(a) lintensity(1) yalternate xalternate yreverse tmargin(1) lmargin(1) margins(a) nosimplelabels ///\n"
            + "separator(a) noseparator unique rlopts(a) plotopts(a) plot1opts(a) plot2opts(a) plot3opts(a) plot4opts(a) ///\n"
            + "norefline lineopts(a) cmissing(n) diagonal(a) maxes(a) risktable mvopts(a)";
        Assert.Equal(33, _script.Output($"noisily {Line}").Split("()").Length - 1);
        Assert.Equal(0, _script.Code);
    }

    [Fact]
    public void Bycoefs_gives_each_coefficient_a_panel()
    {
        // The lines through the two groups have the slopes 2 and 12.5.
        _script.Run("regress y x if !g\nestimates store a\nregress y x if g\nestimates store b");
        var panels = Drawn("coefplot a || b, bycoefs vertical noci bylabels(Early Late)").Panels;
        Assert.Equal(["Income", "Constant"], panels.Select(panel => panel.Subtitle));
        Assert.Equal(["Early", "Late"], panels[0].X.Ticks!.Select(tick => tick.Text));
        Assert.Equal([2, 12.5], panels[0].Layers[0].Y.Select(slope => Math.Round(slope, 9)));
    }

    [Fact]
    public void Error_bars_and_eigenvalues_are_drawn()
    {
        var bars = Panel("serrbar y t x, scale(2)").Layers.Single(layer => layer.Kind == LayerKind.CappedSpikes);
        Assert.Equal((24, 36), (bars.Base[5], bars.Y[5]));
        Assert.Equal([1, 1], Panel("pca g t\nscreeplot").Layers[0].Y.Select(value => Math.Round(value, 9)));
    }

    private Figure Drawn(string commands) => _script.Run(commands).Workspace.State<GraphStore>()[GraphStore.Unnamed];

    private PlotPanel Panel(string commands) => Drawn(commands).Panels[0];
}
