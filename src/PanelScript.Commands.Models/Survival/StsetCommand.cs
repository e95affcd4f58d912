namespace PanelScript.Commands.Models;

internal sealed class StsetCommand : ICommand
{
    private const string Moment = "[varname == numlist] [time exp]";

    private static readonly Option<TimeRule?> Failure = Option.Of<TimeRule?>(
        "Failure",
        "varname [== numlist]",
        null,
        "marks the rows that end in failure",
        TimeRule.Failure
    );
    private static readonly Option<string?> Id = Option.Text("id", "gathers the rows of one subject", "varname");
    private static readonly Option<TimeRule?> Origin = Option.Of<TimeRule?>(
        "Origin",
        Moment,
        null,
        "when a subject becomes at risk",
        TimeRule.Moment
    );
    private static readonly Option<TimeRule?> Enter = Option.Of<TimeRule?>(
        "ENter",
        Moment,
        null,
        "when a subject comes under observation",
        TimeRule.Moment
    );
    private static readonly Option<TimeRule?> Exit = Option.Of<TimeRule?>(
        "EXit",
        $"failure|{Moment}",
        null,
        "when a subject leaves; at its first failure by default",
        text => Keyword.Abbreviates(text.Trim(), "failure", 1) ? null : TimeRule.Moment(text)
    );
    private static readonly Option<string?> Begin = Option.Text(
        "time0",
        "when each row begins, if a subject has gaps",
        "varname"
    );
    private static readonly Option<double> Scale = Option.Real("SCale", 1, "divide time by this", min: double.Epsilon);
    private static readonly Option<Expr?> Only = Option.Expression("if", "use only these rows, once their spans are known");
    private static readonly Option<bool> Clear = Option.Flag("clear", "forget the declaration");

    public CommandSyntax Syntax { get; } =
        new("stset", "Declare data to be durations")
        {
            Takes = Parts.Varlist | Parts.If,
            Usage = "timevar",
            Weights = EstimatorOptions.LikelihoodWeights,
            Options = [Failure, Id, Origin, Enter, Exit, Begin, Scale, Only, Clear, SurvivalData.NoShow],
            Examples = ["sysuse keane, clear", "stset year, id(id) failure(employ) origin(time 1980)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        if (call.Has(Clear))
        {
            Forget(data);
            return;
        }
        if (call.Main == "")
            call = Invocation.Parse(Syntax, call.Line, Declared(data));

        // The oldest form is stset timevar failvar.
        var named = workspace.Variables(call.Varlist);
        if (named.Count > (call.Has(Failure) ? 1 : 2))
            throw Errors.TooManyVariables();
        var failure = named.Count == 2 ? TimeRule.Failure(named[1].Name) : call.Get(Failure);
        var id = call.Get(Id) is { } typed ? workspace.Variable(typed) : null;
        var (spans, excluded) = Spans(call, workspace, named[0].NumberArray, failure, id);

        Forget(data);
        var used = Array.ConvertAll(spans.End, end => Missing.Is(end) ? 0.0 : 1);
        data.Put(Variable.Numeric("_st", StorageType.Byte, used)).Label = "1 if the row is used";
        data.Put(Variable.Numeric("_d", StorageType.Byte, spans.Failed)).Label = "1 if the row ends in failure";
        data.Put(Variable.Compact("_t", spans.End)).Label = "Time at risk when the row ends";
        data.Put(Variable.Compact("_t0", spans.Start)).Label = "Time at risk when the row begins";
        Remember(call, data, named[0].Name, failure, id?.Name);
        Report(workspace, id, excluded);
    }

    private static void Forget(Dataset data)
    {
        if (data.Characteristics["_dta"] != "st")
            return;
        data.Drop([.. SurvivalData.Variables.Append("_origin").Select(data.Find).OfType<Variable>()]);
        data.Characteristics = new([
            .. data.Characteristics.Entries.Where(entry =>
                entry.Key != "_dta" && !entry.Key.StartsWith("st_", StringComparison.Ordinal)
            ),
        ]);
    }

    private static void Remember(Invocation call, Dataset data, string time, TimeRule? failure, string? id)
    {
        var weight = call.Weight is null ? null : WeightClause.NameOf(call.WeightKind);
        (string Key, string? Text)[] entries =
        [
            ("_dta", "st"), ("st_ver", "2"), ("st_t", "_t"), ("st_t0", "_t0"), ("st_d", "_d"), ("st_id", id), ("st_bt", time),
            ("st_bd", failure?.Variable), ("st_ev", string.Join(' ', failure?.Values?.Select(Numbers.ForMacro) ?? [])),
            ("st_bt0", call.Get(Begin)), ("st_bs", Numbers.ForMacro(call.Get(Scale))), ("st_orig", call.Get(Origin)?.Text),
            ("st_enter", call.Get(Enter)?.Text), ("st_exit", call.Get(Exit)?.Text), ("st_ifexp", call.If?.ToString()),
            ("st_if", call.Get(Only)?.ToString()), ("st_wt", weight), ("st_wv", call.Weight?.ToString()),
            ("st_w", weight is null ? null : $"[{weight}={call.Weight}]"),
        ];
        data.Characteristics = entries.Aggregate(data.Characteristics, (all, entry) => all.With(entry.Key, entry.Text ?? ""));
    }

    /// <summary>The arguments that made the present declaration.</summary>
    private static string Declared(Dataset data)
    {
        _ = new SurvivalData(data);
        var c = data.Characteristics;
        if (c["st_ever"] + c["st_never"] + c["st_after"] + c["st_befor"] != "")
            throw Errors.Unsupported(
                "these data were declared with ever(), never(), after() or before()",
                "type the stset line in full"
            );
        return $"{c["st_bt"]} {(c["st_ifexp"] == "" ? "" : $"if {c["st_ifexp"]}")} {c["st_w"]}, id({c["st_id"]}) time0({c["st_bt0"]}) "
            + $"failure({c["st_bd"]}{(c["st_ev"] == "" ? "" : $" == {c["st_ev"]}")}) scale({c["st_bs"]}) origin({c["st_orig"]}) "
            + $"enter({c["st_enter"]}) exit({c["st_exit"]}) if({c["st_if"]})";
    }

    /// <summary>Each row's span, which is missing where it is not used; and how many rows each reason left out.</summary>
    private static (Spans, OrderedDictionary<string, int>) Spans(
        Invocation call,
        Workspace workspace,
        double[] ends,
        TimeRule? failure,
        Variable? id
    )
    {
        var (count, excluded) = (ends.Length, new OrderedDictionary<string, int>());
        int[] Without(int[] rows, Predicate<int> isOut, string reason)
        {
            var kept = Array.FindAll(rows, row => !isOut(row));
            if (kept.Length < rows.Length)
                excluded[reason] = excluded.GetValueOrDefault(reason) + rows.Length - kept.Length;
            return kept;
        }
        double[]? Values(Expr? expr) => expr is null ? null : workspace.Evaluate(expr, Rows.All(count));
        var (chosen, only, weights) = (Values(call.If), Values(call.Get(Only)), Values(call.Weight));
        var (begins, fails) = (
            call.Get(Begin) is { } name ? workspace.Variable(name).NumberArray : null,
            failure?.Events(workspace)
        );
        var (origins, entries, exits) = (
            call.Get(Origin)?.Moments(workspace, ends, takesLater: true),
            call.Get(Enter)?.Moments(workspace, ends, takesLater: true),
            call.Get(Exit)?.Moments(workspace, ends, takesLater: false)
        );

        var usable = Without(Rows.All(count), row => chosen?[row] == 0, "left out by if");
        usable = Without(usable, row => id?.IsMissing(row) == true, "with a missing id");
        usable = Without(
            usable,
            row => Missing.Is(ends[row]) || (begins is not null && Missing.Is(begins[row])),
            "with a missing time"
        );
        var subjects =
            id is null ? UnitRows.OneEach(usable)
            : Groups.Of([id], usable) is var groups ? new(groups.Order, groups.Starts)
            : null!;
        var spans = new Spans(Missing.Column(count), Missing.Column(count), Missing.Column(count));
        var (starts, scale) = (begins?.ToArray() ?? new double[count], call.Get(Scale));
        for (var subject = 0; subject < subjects.Units; subject++)
        {
            var rows = subjects[subject].ToArray();
            Array.Sort(rows, (a, b) => ends[a].CompareTo(ends[b]));
            var twice = rows.Skip(1).Where((row, k) => ends[row] == ends[rows[k]]).Select(row => ends[row]).ToList();
            rows = Without(
                rows,
                row => twice.Contains(ends[row]),
                "that end at the same instant as another of the subject's (probably an error)"
            );
            var overlapping = rows.Where((row, k) => begins?[row] >= ends[row] || (k > 0 && begins?[row] < ends[rows[k - 1]]))
                .ToList();
            rows = Without(rows, overlapping.Contains, "that overlap, or end before they begin (probably an error)");
            for (var k = 0; begins is null && k < rows.Length; k++)
                starts[rows[k]] = k == 0 ? double.NegativeInfinity : ends[rows[k - 1]];

            var (origin, exit) = (origins?.Invoke(rows) ?? 0, exits?.Invoke(rows));
            var entry = Math.Max(origin, entries?.Invoke(rows) ?? origin);
            rows = Without(
                rows,
                row => ends[row] <= entry,
                "that end on or before the subject enters, or whose subject never does"
            );
            rows = Without(rows, row => only?[row] == 0, "left out by if()");
            var last = exit
                ?? rows.Where(row => fails?[row] != false)
                    .Select(row => ends[row])
                    .DefaultIfEmpty(double.PositiveInfinity)
                    .First();
            rows = Without(
                rows,
                row => Math.Max(starts[row], entry) >= last,
                $"that begin on or after {(exit is null ? "the first failure" : "exit")}"
            );
            foreach (
                var row in Without(
                    rows,
                    row => weights?[row] is { } weight && (weight <= 0 || Missing.Is(weight)),
                    "whose weight is not positive"
                )
            )
            {
                (spans.Start[row], spans.End[row]) = (
                    (Math.Max(starts[row], entry) - origin) / scale,
                    (Math.Min(ends[row], last) - origin) / scale
                );
                spans.Failed[row] = fails?[row] != false && ends[row] <= last ? 1 : 0;
            }
        }
        return (spans, excluded);
    }

    private static void Report(Workspace workspace, Variable? id, OrderedDictionary<string, int> excluded)
    {
        var (declared, output) = (new SurvivalData(workspace.Data), workspace.Output);
        var (spans, rows) = (declared.Spans, Rows.Where(Array.ConvertAll(declared.Used, mark => mark == 1)));
        void Line(double count, string text) =>
            output.Line($"{(count % 1 == 0 ? Numbers.Count(count) : Numbers.General(count)),11}  {text}");
        output.Line();
        Line(workspace.Data.RowCount, "observations");
        foreach (var (reason, count) in excluded)
            Line(count, reason);
        Line(rows.Length, "observations are used, which hold");
        Line(id is null ? rows.Length : Groups.Of([id], rows).Count, "subjects");
        Line(rows.Sum(row => spans.Failed[row]), "failures");
        Line(rows.Sum(row => spans.End[row] - spans.Start[row]), "units of time at risk");
    }
}
