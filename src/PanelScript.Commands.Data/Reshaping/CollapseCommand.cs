using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed class CollapseCommand : ICommand
{
    private static readonly Option<bool> Casewise = Option.Flag(
        "cw",
        "use only the rows in which none of the variables is missing"
    );
    private static readonly Option<bool> Fast = Option.Flag("fast", "changes nothing: the data are safe either way");

    public CommandSyntax Syntax { get; } =
        new("collapse", "Replace the data by statistics of each group")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Weights = WeightKinds.All,
            DefaultWeight = WeightKinds.Analytic,
            Usage = "[(statistic)] varlist | newvar=varname ...",
            Options = [ByOption.By, Casewise, Fast],
            Examples = ["sysuse keane, clear", "collapse employ (median) lwage (count) n=lwage, by(year black)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        foreach (var statistic in Pieces(call.Main).Where((_, k) => k % 2 == 1).Select(piece => piece.Replace(" ", "")))
        {
            if (!CollapseStatistic.PicksARow(statistic))
                CollapseStatistic.Formula(statistic, call.WeightKind);
        }
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (source, keys, items) = (workspace.Data, ByOption.Keys(call, workspace), Items(call.Main, workspace));
        if (items.Count == 0)
            throw Errors.Required("varlist");
        if (
            items
                .Select(item => item.Name)
                .Concat(keys.Select(key => key.Name))
                .CountBy(name => name)
                .FirstOrDefault(count => count.Value > 1)
                .Key is
            { } twice
        )
        {
            throw Errors.Invalid(
                $"name conflict: {twice} would be defined twice",
                $"name each result, as in (sd) sd_{twice}={twice}"
            );
        }

        var selection = Selection.Of(call, workspace);
        if (call.Get(Casewise))
            selection = selection.Where(row => !items.Exists(item => item.Source.Variable.IsMissing(row)));
        if (selection.Count == 0)
            throw Errors.NoObservations();
        var groups = Groups.Of(keys, selection.Rows);

        var data = source.CopyWithoutVariables(groups.Count);
        var firstRows = groups.FirstRows();
        data.DeclareSorted(keys.ConvertAll(key => data.Add(key.Take(firstRows))));
        foreach (var (statistic, name, series) in items)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            var column = series.Time.IsIdentity
                ? series.Variable
                : Variable.Stored(name, series.Variable.Type.PromotedFor(series.Values(source)), series.Values(source));
            data.Add(CollapseStatistic.Compute(statistic, name, column, groups, selection, workspace.Machine)).Label =
                $"({statistic}) {series.Name}";
        }
        workspace.Data = data;
    }

    /// <summary>Each statistic has an odd place, and its variables the next.</summary>
    private static string[] Pieces(string text) => Regex.Split("(mean)" + text, @"\(\s*([^()]*?)\s*\)");

    private static List<(string Statistic, string Name, Series Source)> Items(string text, Workspace workspace)
    {
        var items = new List<(string, string, Series)>();
        var pieces = Pieces(text);
        for (var i = 1; i < pieces.Length; i += 2)
        {
            foreach (var (target, list) in Assignments.Split(pieces[i + 1]))
            {
                var sources = workspace.Series(VarlistParser.Parse(list));
                foreach (var series in target is null ? sources : [VarlistBinding.Single(sources)])
                    items.Add((pieces[i].Replace(" ", ""), target ?? series.Name.Replace('.', '_'), series));
            }
        }
        return items;
    }
}
