using System.Xml.Linq;
using PanelScript.Commands.Reports;
using PanelScript.Interpreter;
using PanelScript.Reporting;

namespace PanelScript.Tests;

public sealed class PlotTests : IDisposable
{
    // Expected values are worked by hand from these five rows.
    private readonly Script _script = new Script().Run("input x y g\n1 2 0\n2 4 0\n3 5 1\n4 4 1\n5 5 1\nend");

    public void Dispose() => _script.Dispose();

    [Fact]
    public void A_fitted_line_has_the_interval_of_its_mean()
    {
        // At x = 1 the fit is 2.8, with variance 0.8 (1/5 + 4/10); t(3) is 3.182446 in the tables.
        var layers = Layers("twoway lfitci y x");
        Assert.Equal(2.8, layers[1].Y[0], 10);
        Assert.Equal(2.8 + (3.182446 * Math.Sqrt(0.48)), layers[0].Y[0], 5);
    }

    [Fact]
    public void The_last_bin_holds_the_largest_value() => Assert.Equal([2, 3], Layers("histogram x, bin(2) frequency")[0].Y);

    [Fact]
    public void A_density_is_the_mean_of_its_kernels() =>
        // At 1 the distances within reach are 0, 1 and 2.
        Assert.Equal(0.75 * (1 + 0.8 + 0.2) / Math.Sqrt(5) / 5, Layers("kdensity x, bwidth(1) range(1 5)")[0].Y[0], 12);

    [Fact]
    public void Bars_are_means_by_default() => Assert.Equal([1.5, 4], Layers("graph bar x, over(g)")[0].Y);

    [Theory]
    [InlineData("twoway (scatter y x if x > 1) (line y x) if g == 0")]
    [InlineData("scatter y x if x > 1, msize(small) || line y x || if g == 0, title(a || b)")]
    public void A_plots_own_if_and_the_graphs_both_apply(string command) =>
        Assert.Equal(
            [
                [2],
                [1, 2],
            ],
            Layers(command).Select(layer => layer.X)
        );

    [Fact]
    public void Marginsplot_places_margins_at_their_values()
    {
        var line = Layers("regress y x\nmargins, at(x=(10 0))\nmarginsplot")[1];
        Assert.Equal([0, 10], line.X);
        Assert.Equal([2.2, 8.2], line.Y.Select(value => Math.Round(value, 8)));
    }

    [Fact]
    public void A_cosmetic_option_gets_a_note_and_another_is_an_error()
    {
        Assert.Contains("not drawn: scheme()", _script.Output("scatter y x, scheme(s1mono)"));
        Assert.Equal(0, _script.Code);
        _script.Output("twoway lfitci y x, estopts(noconstant)");
        Assert.Equal(198, _script.Code);
    }

    [Theory]
    [InlineData("scatter y x, msize(small), title(a) xsize(3) xsize(4) name(a) name(Graph)", 5)]
    [InlineData("twoway (scatter y x), title(a), xtitle(b)", 5)]
    [InlineData("scatter y x, title(a), if g == 0", 2)]
    public void Options_or_clauses_may_follow_a_second_comma(string command, int points) =>
        Assert.Equal(points, Layers(command)[0].X.Length);

    [Theory]
    [InlineData("mlalign mlstyle msangle mlabstyle mlabtextstyle mlabvposition mlabformat tstyle tlstyle tickstyle")]
    [InlineData("textwidth textfirst symplacement forcesize bplacement nocolfirst notextfirst holes linegap bstyle blstyle")]
    [InlineData("icolor ifcolor ilcolor ilwidth ilpattern ilstyle istyle gstyle gextend nogmax nogmin nogrid extend")]
    [InlineData("alcolor alwidth alpattern clstyle cistyle nospan noalternate nofill fextend nofextend xoverhangs")]
    [InlineData("yoverhangs pcycle play noixaxes noiyaxes ixtitle iytitle noixtitle noiytitle ixlabel iylabel noixlabel")]
    [InlineData("noiylabel ixtick iytick noixtick noiytick noedgelabel edgelabel")]
    public void Cosmetic_options_are_named_in_the_note(string names)
    {
        var output = _script.Output($"graph bar x, {names}");
        Assert.Equal(0, _script.Code);
        Assert.All(names.Split(' '), name => Assert.Contains($" {name}()", output));
    }

    [Fact]
    public void A_legend_is_drawn_where_there_is_one_and_noted_elsewhere()
    {
        _script.Run("regress y x\ncoefplot, legend(on order(2 \"Slopes\"))\ngraph export legend.svg");
        Assert.Contains("Slopes", File.ReadAllText(Path.Combine(_script.Folder, "legend.svg")));
        Assert.Contains("legend() in title()", _script.Output("graph bar x, title(a, legend(off))"));
    }

    [Fact]
    public void Coefplot_draws_each_level_and_writes_the_estimates()
    {
        // The slope is 0.6 with variance 0.08; t(3) is 3.182446 and 2.353363 in the tables.
        _script.Run("regress y x");
        var layers = Layers("coefplot, drop(_cons) levels(95 90) mlabel format(%4.2f)");
        Assert.Equal(0.6 + (3.182446 * Math.Sqrt(0.08)), layers[0].Y[0], 5);
        Assert.Equal(0.6 + (2.353363 * Math.Sqrt(0.08)), layers[1].Y[0], 5);
        Assert.Equal(["0.60"], layers[2].Texts);
        Assert.Contains(
            "citop(), eqlabels(), grid(), key(), noeqlabels(), nogrid(), nokey(), nooffsets(), norecycle()",
            _script.Output(
                "coefplot, groups(x=A) headings(x=B) eqlabels(a) noeqlabels nooffsets nokey key(ci) citop grid nogrid norecycle"
            )
        );
        Assert.Contains("cismooth(), offset()", _script.Output("coefplot (., offset(.1)), cismooth"));
    }

    [Theory]
    [InlineData("coefplot matrix(A[,1]), se(2)", 1 + (1.959964 * 0.5))]
    [InlineData("coefplot (matrix(A[,1]), ci((3 4)))", 3)]
    [InlineData("coefplot matrix(T), ci((T[3] T[4])) eform", 20.085537)]
    public void Coefplot_reads_a_matrix(string command, double upper)
    {
        _script.Run("matrix A = (1, .5, 0, 3 \\ 2, .25, 1, 4)\nmatrix T = A'");
        Assert.Equal(upper, Layers(command)[0].Y[0], 5);
    }

    [Fact]
    public void A_saved_graph_is_exported_in_each_format_with_its_text()
    {
        _script.Run("scatter y x, title(\"R&D <1>\") saving(g)\ngraph drop _all\ngraph use g");
        _script.Run("graph export g.svg\ngraph export g.pdf\ngraph export g.png");
        Assert.Contains("R&D <1>", XDocument.Load(Path.Combine(_script.Folder, "g.svg")).Root!.Value);
        Assert.Contains("LiberationSans", File.ReadAllText(Path.Combine(_script.Folder, "g.pdf")));
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(Path.Combine(_script.Folder, "g.png"))[1..4]);
    }

    [Fact]
    public void At_the_prompt_a_graph_goes_to_the_viewer()
    {
        var frontEnd = new RecordingFrontEnd();
        _script.Workspace.FrontEnd = frontEnd;
        _script.Run("scatter y x\nscatter x y, nodraw");
        Assert.Equal("PNG"u8.ToArray(), Assert.Single(frontEnd.Graphs)[1..4]);
    }

    [Theory]
    [InlineData("graph bar x y", "graph bar x y, legend(off)")]
    [InlineData("coefplot a b", "coefplot a b, legend(off)")]
    public void A_legend_can_be_left_out(string with, string without)
    {
        _script.Run("regress y x\nestimates store a\nregress y g\nestimates store b");
        PlotPanel Panel(string command) => _script.Run(command).Workspace.State<GraphStore>()[GraphStore.Unnamed].Panels[0];
        Assert.Equal([2, 0], new[] { with, without }.Select(command => Panel(command).Legend.Count));
    }

    private List<PlotLayer> Layers(string commands) =>
        _script.Run(commands).Workspace.State<GraphStore>()[GraphStore.Unnamed].Panels[0].Layers;
}
