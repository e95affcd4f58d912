using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Descriptions of the data, summary statistics and simple tests.</summary>
internal static class StatisticsCommands
{
    public static CommandEntry[] All =>
        [
            new("count", () => new CountCommand()),
            new("summarize", () => new SummarizeCommand()),
            new("summarise", () => new SummarizeCommand()),
            new("describe", () => new DescribeCommand()),
            new("ds", () => new DsCommand()),
            new("lookfor", () => new LookforCommand()),
            new("unique", () => new UniqueCommand()),
            new("codebook", () => new CodebookCommand()),
            new("list", () => new ListCommand()),
            new("browse", () => new BrowseCommand()),
            new("tabulate", () => new TabulateCommand()),
            new("tab1", () => new TabulateEachCommand(pairs: false)),
            new("tab2", () => new TabulateEachCommand(pairs: true)),
            new("tabstat", () => new TabstatCommand()),
            new("correlate", () => new CorrelateCommand()),
            new("pwcorr", () => new PwcorrCommand()),
            new("matrix accum", () => new MatrixAccumCommand()),
            new("ttest", () => new TtestCommand()),
            new("prtest", () => new PrtestCommand()),
            new("ranksum", () => new RanksumCommand()),
            new("signrank", () => new SignrankCommand()),
            new("kwallis", () => new KwallisCommand()),
            new("spearman", () => new SpearmanCommand()),
            new("alpha", () => new AlphaCommand()),
            new("table", () => new TableCommand()),
            new("tabi", () => new TabiCommand()),
            new("fre", () => new FreCommand()),
            new("ci", () => new CiCommand("")),
            new("ci means", () => new CiCommand("MEANs")),
            new("ci proportions", () => new CiCommand("PROPortions")),
            new("ci variances", () => new CiCommand("VARiances")),
            new("centile", () => new CentileCommand()),
            new("misstable summarize", () => new MisstableSummarizeCommand()),
            new("misstable patterns", () => new MisstablePatternsCommand()),
            new("mdesc", () => new MdescCommand()),
            new("distinct", () => new DistinctCommand()),
            new("inspect", () => new InspectCommand()),
            new("compare", () => new CompareCommand()),
            new("cf", () => new CfCommand()),
            new("xtdescribe", () => new XtdescribeCommand()),
            new("xtsum", () => new XtsumCommand()),
            new("xttab", () => new XttabCommand()),
            new("xttrans", () => new XttransCommand()),
            new("oneway", () => new OnewayCommand()),
            new("sdtest", () => new SdtestCommand()),
            new("robvar", () => new RobvarCommand()),
            new("bitest", () => new BitestCommand()),
            new("signtest", () => new SigntestCommand()),
            new("ksmirnov", () => new KsmirnovCommand()),
            new("ktau", () => new KtauCommand()),
            new("swilk", () => new SwilkCommand()),
            new("pcorr", () => new PcorrCommand()),
        ];
}
