using System.Text;
using BitMiracle.LibTiff.Classic;
using PanelScript.Commands.Reports;
using PanelScript.Reporting;

namespace PanelScript.Tests;

public sealed class StatisticalPlotTests : IDisposable
{
    // Expected values are worked by hand from these six rows.
    private readonly Script _script = new Script().Run("input x y g\n1 2 0\n2 4 0\n3 6 0\n4 5 1\n5 7 1\n6 30 1\nend");

    private PlotPanel Panel => _script.Workspace.State<GraphStore>()[GraphStore.Unnamed].Panels[0];

    public void Dispose() => _script.Dispose();

    [Fact]
    public void A_whisker_ends_at_the_last_value_within_the_fence()
    {
        // The quartiles are 4 and 7, so the fences are -0.5 and 11.5.
        var layers = Layers("graph box y, box(1, color(red)) marker(1, msymbol(X))");
        Assert.Equal([4, 7, 5.5], [layers[0].Base[0], layers[0].Y[0], layers[1].Y[0]]);
        Assert.Equal([2, 7, 30], layers[2].Y.Concat(layers[3].Y));
        Assert.Equal((0xFFFF0000, 'X'), (layers[0].Style.FillColor, layers[3].Style.Symbol));
        Assert.Empty(Layers("graph hbox y, nooutsides")[3].Y);
        Assert.Equal([6, 30], Layers("replace g = . if g\ngraph box y, over(g) missing")[0].Y);
    }

    [Fact]
    public void Slices_are_counts_or_sums()
    {
        Assert.Equal([3, 3], Layers("graph pie, over(g)").Select(slice => slice.Y[0]));
        Assert.Equal([21, 54], Layers("graph pie y x, sort").Select(slice => slice.Y[0]));
        var slices = Layers("graph pie y, over(g) descending plabel(_all percent) plabel(1 sum) pie(1, color(red))");
        Assert.Equal(["77.8%", "42", "22.2%"], slices.SelectMany(slice => slice.Texts));
        Assert.Contains("77.8%", Encoding.UTF8.GetString(Exported("graph save p\ngraph use p", "p.svg")));
        Assert.Contains("negative", _script.Output("replace y = -y\ngraph pie y x"));
    }

    [Theory]
    [InlineData("binscatter y x, nquantiles(2)", new[] { 2.0, 5 }, new[] { 4.0, 14 })]
    [InlineData("binscatter y x, xq(g) medians linetype(connect)", new[] { 2.0, 5 }, new[] { 4.0, 7 })]
    [InlineData("binscatter y g [fweight=x], discrete", new[] { 0.0, 1 }, new[] { 28 / 6.0, 235 / 15.0 })]
    [InlineData("binscatter y x, controls(i.g) n(3)", new[] { 2.5, 3.5, 4.5 }, new[] { 3.5, 5.5, 18 })]
    [InlineData("binscatter y x, absorb(g) noaddmean", new[] { -1.0, 0, 1 }, new[] { -5.5, -3.5, 9 })]
    public void Binscatter_plots_the_bins_centres(string command, double[] x, double[] y)
    {
        Fits.Close(x, Layers(command)[0].X, 1e-12);
        Fits.Close(y, Panel.Layers[0].Y, 1e-12);
    }

    [Fact]
    public void Binscatter_fits_the_rows_on_each_side_of_a_break()
    {
        // Up to 3 the line is 2x, and after it 14 + 12.5 (x - 5).
        var line = Layers("binscatter y x, rd(3) n(2) genxq(bin) savegraph(b.svg) replace")[1].Y;
        Fits.Close([2, 6, 1.5, 26.5], [line[0], line[49], line[51], line[100]], 1e-12);
        Assert.Equal([1, 1, 1, 2, 2, 2], _script.Workspace.Data["bin"].NumberArray);
        Assert.True(File.Exists(Path.Combine(_script.Folder, "b.svg")));
    }

    [Fact]
    public void Diagnostic_plots_follow_the_regression_and_leave_its_results()
    {
        Fits.Close([-2, 0, 2, -9, -7, 16], Layers("regress y g\nrvfplot, mlabel(x)")[0].Y, 1e-12);
        Fits.Close([4, 4, 4, 14, 14, 14], Panel.Layers[0].X, 1e-12);

        // Within the groups x is -1, 0 and 1, and its slope is (4 + 25) / 4.
        var added = Layers("regress y x i.g\navplot x, rlopts(lcolor(red)) addplot(scatteri 0 0)");
        Fits.Close([-1, -1, 0, 0, 1, 1], added[0].X, 1e-12);
        Fits.Close([-7.25, 7.25], added[1].Y, 1e-12);
        Assert.Equal(7.25, _script.Number("_b[x]"), 10);
        Assert.Contains("data have changed", _script.Output("replace y = 0 in 1\navplot x"));
    }

    [Fact]
    public void Normal_plots_place_ranks_at_i_over_n_plus_1()
    {
        // The mean is 2 and the standard deviation 1; the normal's quartile is 0.6744898 in the tables.
        Fits.Close([2 - 0.6744898, 2, 2.6744898], Layers("qnorm x in 1/3")[0].X, 1e-7);
        Fits.Close([0.1586553, 0.5, 0.8413447], Layers("pnorm x in 1/3")[0].Y, 1e-7);
    }

    [Fact]
    public void A_smoothers_band_is_its_value_and_a_normal_quantile_of_errors()
    {
        _script.Run("lpoly y x, bwidth(2) pwidth(3) generate(at fit) se(error) noscatter lineopts(lpattern(dot))");
        var layers = Layers("twoway lpolyci y x, bwidth(2) pwidth(3) level(90)");
        Assert.Equal(_script.Number("fit[2] + 1.6448536 * error[2]"), layers[0].Y[1], 5);
        Assert.Equal(LayerKind.Line, Assert.Single(Layers("twoway lfitci y x, ciplot(rline) nofit n(3)")).Kind);
    }

    [Fact]
    public void Typed_and_recast_plots_keep_their_numbers()
    {
        var typed = Layers("twoway (scatteri 1 2 (9) \"a\" 3 4, recast(line)) (pci 1 2 3 4) (pcspike x y g x in 1)");
        Assert.Equal((LayerKind.Line, "a"), (typed[0].Kind, typed[0].Texts[0]));
        Assert.Equal([2, 4, 2, 4, double.NaN, 2, 1, double.NaN], typed.SelectMany(layer => layer.X));
        Assert.Equal([LayerKind.Markers, LayerKind.Connected], Layers("scatter y g x, connect(. l)").Select(layer => layer.Kind));
        Assert.Equal([2, 4, 6, double.NaN, 5, 7, 30], Layers("line x y, connect(L)")[0].X);
    }

    [Fact]
    public void Coefplot_sorts_rescales_and_heads_its_rows()
    {
        // The slopes are 7.25 for x, and 10 - 3 * 7.25 for g.
        var points = Layers("regress y x g\ncoefplot, drop(_cons) sort rescale(100) headings(x = \"Time\") groups(g x = All)")[1];
        Fits.Close([-1175, 725], points.Y, 1e-12);
        Assert.Equal([1, 3], points.X);
        Assert.Equal(["All", "g", "Time", "x"], Panel.Y.Ticks!.Select(tick => tick.Text));
        var looks = "p1(a) p2(a) p3(a) p4(a) p5(a) p6(a) cirecast(rcap) coeflabels(x = X, wrap(9))";
        Assert.Contains("wrap() in coeflabels()", _script.Output($"coefplot, drop(_cons) sort(, descending) {looks}"));
        Assert.Equal(["X", "g"], Panel.Y.Ticks!.Select(tick => tick.Text));
    }

    [Fact]
    public void Eps_is_plain_text_in_which_no_label_stands()
    {
        var text = Encoding.ASCII.GetString(Exported("scatter y x, title(\") quit (\")", "g.eps"));
        Assert.StartsWith("%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 432 288\n", text);
        Assert.DoesNotContain("quit", text);
        Assert.Equal(text.Split("gsave").Length, text.Split("grestore").Length);
    }

    [Fact]
    public void A_metafile_is_as_long_as_its_header_says()
    {
        var (emf, wmf) = (Exported("line y x, lpattern(dash)", "g.emf"), Exported("", "g.wmf"));
        Assert.Equal((" EMF", emf.Length), (Encoding.ASCII.GetString(emf, 40, 4), BitConverter.ToInt32(emf, 48)));
        Assert.Equal(6 * 2540, BitConverter.ToInt32(emf, 32));
        Assert.Equal((0x9AC6CDD7, wmf.Length - 22), (BitConverter.ToUInt32(wmf), 2 * BitConverter.ToInt32(wmf, 28)));
    }

    [Fact]
    public void An_added_plot_may_have_its_own_axis()
    {
        _script.Run("regress y x\nmargins, at(x=(1 6))");
        var bars = Layers("marginsplot, addplot(histogram x, bin(2) percent yaxis(2) ytitle(Share, axis(2)) below)")[^1];
        Assert.Equal([50, 50], bars.Y);
        Assert.Equal((true, "Share"), (bars.OnSecondAxis, Panel.SecondY.Title));
        Assert.Equal([3], Layers("coefplot, addplot(scatteri 3 0)")[^1].Y);
    }

    [Fact]
    public void A_tiff_has_its_size_and_resolution()
    {
        using var tiff = Tiff.ClientOpen("g", "r", new MemoryStream(Exported("scatter y x", "g.tif, width(600)")), new());
        TiffTag[] tags = [TiffTag.IMAGEWIDTH, TiffTag.IMAGELENGTH, TiffTag.XRESOLUTION];
        Fits.Close(
            [600, 400, 100],
            [tiff.GetField(tags[0])[0].ToInt(), tiff.GetField(tags[1])[0].ToInt(), tiff.GetField(tags[2])[0].ToFloat()],
            1e-6
        );
    }

    private byte[] Exported(string commands, string file)
    {
        _script.Run($"{commands}\ngraph export {file}");
        return File.ReadAllBytes(Path.Combine(_script.Folder, file.Split(',')[0]));
    }

    private List<PlotLayer> Layers(string commands)
    {
        _script.Run(commands);
        return Panel.Layers;
    }
}
