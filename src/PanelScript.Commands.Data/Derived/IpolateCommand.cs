namespace PanelScript.Commands.Data;

internal sealed class IpolateCommand : ICommand
{
    private static readonly Option<string?> Generate =
        Option.NewName("Generate", "the filled variable") with { IsRequired = true };
    private static readonly Option<bool> Extrapolate = Option.Flag("Epolate", "extend the first and last lines beyond the data");

    public CommandSyntax Syntax { get; } =
        new("ipolate", "Fill a variable's missing values along straight lines in another")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "yvar xvar",
            By = ByMode.Grouped,
            Options = [Generate, Extrapolate, ByOption.By],
            Examples = ["sysuse keane, clear", "bysort id: ipolate lwage year, generate(filled)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (y, x) = workspace.Variables(call.Varlist) switch
        {
            [var first, var second] => (first.NumberArray, second.NumberArray),
            [_] => throw Errors.TooFewVariables(),
            _ => throw Errors.TooManyVariables(),
        };
        var groups = Groups.Of(ByOption.Keys(call, workspace), Selection.Of(call, workspace).Complete(x).Rows);
        var filled = Missing.Column(x.Length);
        for (var group = 0; group < groups.Count; group++)
        {
            // Rows with one x share the mean of their y.
            var known = groups[group].ToArray()
                .Where(row => !Missing.Is(y[row]))
                .GroupBy(row => x[row])
                .OrderBy(tied => tied.Key)
                .ToList();
            var (places, heights) = (known.ConvertAll(tied => tied.Key), known.ConvertAll(tied => tied.Average(row => y[row])));
            foreach (var row in groups[group])
                filled[row] = Along(places, heights, x[row], call.Has(Extrapolate));
        }
        var variable = workspace.Data.Add(Variable.Numeric(call.Get(Generate)!, StorageType.Double, filled));
        GenerateCommand.NoteMissing(variable, workspace.Output);
    }

    private static double Along(List<double> places, List<double> heights, double x, bool extrapolates)
    {
        var found = places.BinarySearch(x);
        if (found >= 0)
            return heights[found];
        if (places.Count < 2 || (!extrapolates && (~found == 0 || ~found == places.Count)))
            return Missing.Value;
        var right = Math.Clamp(~found, 1, places.Count - 1);
        var slope = (heights[right] - heights[right - 1]) / (places[right] - places[right - 1]);
        return Missing.IfNotFinite(heights[right - 1] + (slope * (x - places[right - 1])));
    }
}
