namespace PanelScript.Commands.Models;

internal sealed class PrgenCommand : SpostCommand
{
    private static readonly Option<string?> Stub = Option.NewName("Generate", "the new variables' stub", "stub") with
    {
        IsRequired = true,
    };
    private static readonly Option<double> From = Option.Real("From", double.NaN, "the first value; by default the smallest"),
        To = Option.Real("To", double.NaN, "the last value; by default the largest"),
        Gap = Option.Real("gap", 1, "the step between values", min: 1e-12) with { Default = "" };
    private static readonly Option<int> Count = Option.Integer("Ncases", 11, "the number of values", min: 2);
    private static readonly Option<bool> Intervals = Option.Flag("ci", "add the intervals' ends, as lb and ub");

    public override CommandSyntax Syntax { get; } =
        new("prgen", "New variables with the predictions as one regressor changes")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Stub, From, To, Count, Gap, Intervals, .. Common],
            Examples =
            [
                "sysuse wagepan, clear",
                "logit union educ married",
                "prgen educ, generate(e) ci",
                "list ex ep1* in 1/11",
            ],
        };

    protected override void Run(Invocation call, Profile profile, Dictionary<string, double> point, Selection rows)
    {
        var workspace = profile.Data.Workspace;
        var variable = profile.Covariates.Find(call.Main) is [var only] ? only : throw Errors.TooManyVariables();
        double End(Option<double> option, string statistic) =>
            call.Has(option) ? call.Get(option) : profile.ValueOf(statistic, variable, rows);
        var (from, to) = (End(From, "min"), End(To, "max"));
        var steps = call.OneOf(Count, Gap) == Gap ? (to - from) / call.Get(Gap) : call.Get(Count) - 1;
        if (steps < 1 || Math.Abs(steps - Math.Round(steps)) > 1e-8)
            throw Errors.Invalid("gap() must divide the distance from from() to to()");
        if (steps >= workspace.Data.RowCount)
            throw new ScriptError(2001, "the data have fewer rows than there are values");

        var columns = new OrderedDictionary<string, Variable>();
        void Put(string name, string label, int row, double value)
        {
            if (!columns.TryGetValue(name, out var column))
                column = columns[name] = Variable.AllMissing(
                    call.Get(Stub) + name,
                    workspace.Settings.DefaultType,
                    workspace.Data.RowCount
                );
            column.Set([row], [value]);
            column.Label = label;
        }
        foreach (var row in Rows.All((int)Math.Round(steps) + 1))
        {
            var x = from + ((to - from) * row / Math.Round(steps));
            Put("x", variable.Series, row, x);
            foreach (var (name, label, value) in Predictions(profile, new(point) { [variable.Series] = x }))
            {
                Put(name, label, row, value.Value);
                if (!call.Has(Intervals) || Interval(value, profile, call) is not { } interval)
                    continue;
                Put($"{name}lb", $"Lower limit of {label}", row, interval.Lower);
                Put($"{name}ub", $"Upper limit of {label}", row, interval.Upper);
            }
        }
        workspace.Data.AddAll(columns.Values);
        point.Remove(variable.Series);
    }
}
