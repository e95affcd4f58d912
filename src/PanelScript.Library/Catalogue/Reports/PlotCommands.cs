using PanelScript.Commands.Reports;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Graphs.</summary>
internal static class PlotCommands
{
    private const string Overlay = "(scatter lwage exper) (lfit lwage exper)";

    public static CommandEntry[] All =>
        [
            new("twoway", () => new TwowayCommand("TWoway", null, $"twoway {Overlay}")),
            new("graph twoway", () => new TwowayCommand("GRaph TWoway", null, $"graph twoway {Overlay}")),
            new("scatter", () => new TwowayCommand("SCatter", "scatter", "scatter lwage exper || qfit lwage exper")),
            new("line", () => new TwowayCommand("line", "line", "line lwage year if nr == 13")),
            new("tsline", () => new TwowayCommand("tsline", "tsline", "xtset nr year", "tsline lwage if nr == 13")),
            new("histogram", () => new TwowayCommand("HISTogram", "histogram", "histogram lwage, normal")),
            new("kdensity", () => new TwowayCommand("kdensity", "kdensity", "kdensity lwage")),
            new("xtline", () => new XtlineCommand()),
            new("marginsplot", () => new MarginsplotCommand()),
            new("coefplot", () => new CoefplotCommand()),
            new("roctab", () => new RocCommand(compares: false)),
            new("roccomp", () => new RocCommand(compares: true)),
            new("lroc", () => new LrocCommand()),
            new("graph bar", () => new GraphBarCommand("bar")),
            new("graph hbar", () => new GraphBarCommand("hbar")),
            new("graph dot", () => new GraphBarCommand("dot")),
            new("graph box", () => new GraphBoxCommand(horizontal: false)),
            new("graph hbox", () => new GraphBoxCommand(horizontal: true)),
            new("graph pie", () => new GraphPieCommand()),
            new("lowess", () => new LowessCommand()),
            new("lpoly", () => new LpolyCommand()),
            new("binscatter", () => new BinscatterCommand()),
            new("rvfplot", () => new ResidualPlotCommand(againstFitted: true)),
            new("rvpplot", () => new ResidualPlotCommand(againstFitted: false)),
            new("avplot", () => new AvplotCommand(all: false)),
            new("avplots", () => new AvplotCommand(all: true)),
            new("qnorm", () => new NormalPlotCommand(quantiles: true)),
            new("pnorm", () => new NormalPlotCommand(quantiles: false)),
            new("grc1leg", () => new GraphCombineCommand()),
            new("graph copy", () => new GraphCopyCommand("copy")),
            new("graph rename", () => new GraphCopyCommand("rename")),
            new("graph combine", () => new GraphCombineCommand()),
            new("graph export", () => new GraphExportCommand()),
            new("graph save", () => new GraphSaveCommand()),
            new("graph use", () => new GraphUseCommand()),
            new("graph display", () => new GraphDisplayCommand()),
            new("graph drop", () => new GraphDropCommand()),
            new("graph dir", () => new GraphDirCommand()),
            new("graph close", () => new GraphWindowCommand("close")),
            new("graph query", () => new GraphWindowCommand("query")),
            new("graph describe", () => new GraphWindowCommand("describe")),
            new("graph print", () => new GraphWindowCommand("print")),
            new("graph play", () => new GraphWindowCommand("play")),
            new("graph set", () => new GraphWindowCommand("set")),
            new("sts", () => new StsGraphCommand("sts")),
            new("sts graph", () => new StsGraphCommand("sts Graph")),
            new("graph matrix", () => new GraphMatrixCommand()),
            new("serrbar", () => new SerrbarCommand()),
            new("screeplot", () => new ScreeplotCommand()),
        ];
}
