namespace PanelScript.Commands.Data;

internal sealed class RecodeCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.Raw("Generate", "newvars", "put the results in new variables") with
    {
        Aliases = ["into"],
    };
    private static readonly Option<string?> Prefix = Option.NewName(
        "PREfix",
        "put them in new variables named with this prefix",
        "text"
    );
    private static readonly Option<string?> Label = Option.NewName(
        "Label",
        "the name of the value label that the rules define",
        "lblname"
    );
    private static readonly Option<bool> CopyRest = Option.Flag(
        "COPYrest",
        "copy the values outside if and in to the new variables"
    );
    private static readonly Option<bool> Test = Option.Flag("Test", "report rules that overlap or are never used");

    public CommandSyntax Syntax { get; } =
        new("recode", "Change values by rules; the first rule that fits a value applies")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "varlist (rule) [(rule) ...]",
            Options = [Generate, Prefix, Label, CopyRest, Test],
            Examples =
            [
                "sysuse keane, clear",
                "recode educ (min/11 = 1 \"dropout\") (12 = 2 \"high school\") (13/max = 3 \"college\"), generate(level)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, start) = (workspace.Data, RecodeRule.Start(call.Main));
        var (sources, rules) = (
            workspace.Variables(call.Main[..start]).Distinct().ToList(),
            RecodeRule.ParseAll(call.Main[start..])
        );
        if (sources.Count == 0)
            throw Errors.Required("varlist");
        if (sources.Find(source => source.IsString) is { } text)
            throw new ScriptError(108, "recode only allows numeric variables", $"{text.Name} is a string variable");
        var names = call.OneOf(Generate, Prefix) is null
            ? null
            : NewVariables.NamesFor(
                sources,
                call.Get(Generate) ?? string.Join(' ', sources.Select(source => call.Get(Prefix) + source.Name)),
                data
            );
        var labels = rules
            .Where(rule => rule.Label is not null)
            .Select(rule => KeyValuePair.Create(LabelDefineCommand.Labellable(rule.Result), rule.Label!))
            .ToList();
        var labelName =
            labels.Count == 0
                ? null
                : call.Get(Label) ?? names?[0] ?? throw Errors.Invalid("labels in rules need generate(), prefix() or label()");
        if (call.By is not null && rules.Exists(rule => double.IsInfinity(rule.Result)))
            throw new ScriptError(190, "min and max as results may not be combined with by", "egen finds them for each group");

        var rows = Selection.Of(call, workspace).Rows;
        foreach (var (i, source) in sources.Index())
        {
            var sample = new WeightedSample(source.NumberArray, rows);
            var bound = rules.ConvertAll(rule => rule.For(sample));
            var values = Rows.Take(source.NumberArray, rows, 0);
            if (call.Get(Test))
                Check(bound, values, workspace.Output);
            var target = names is null
                ? source
                : data.Add(Fresh(source, names[i], call.Get(CopyRest) ? Rows.All(source.Length) : rows));
            var changes = target.Set(rows, Array.ConvertAll(values, x => Recoded(bound, x)));
            if (labelName is not null)
                target.ValueLabel = labelName;
            workspace.Output.Line(
                names is null
                    ? $"({source.Name}: {Numbers.Counted(changes, "change")} made)"
                    : $"({Numbers.Counted(changes, "difference")} between {source.Name} and {target.Name})"
            );
        }
        if (labelName is not null)
            data.SetValueLabel(labelName, new(labels));
    }

    private static double Recoded(List<RecodeRule> rules, double x)
    {
        foreach (var rule in rules)
        {
            if (rule.Covers(x))
                return rule.Result;
        }
        return x;
    }

    private static Variable Fresh(Variable source, string name, int[] rows)
    {
        var copy = source.CopyIn(rows, name);
        (copy.ValueLabel, copy.Format, copy.Characteristics) = ("", source.Type.DefaultFormat, Characteristics.None);
        copy.Label = $"RECODE of {source.Name}{(source.Label == "" ? "" : $" ({source.Label})")}";
        return copy;
    }

    private static void Check(List<RecodeRule> rules, double[] values, OutputSink output)
    {
        var distinct = values.Distinct().ToList();
        foreach (var (i, rule) in rules.Index())
        {
            var covered = distinct.FindAll(rule.Covers);
            if (covered.Count == 0)
                output.Line($"(rule {i + 1} fits no value)");
            else if (!rule.TakesTheRest && covered.Exists(x => rules[..i].Exists(earlier => earlier.Covers(x))))
                output.Line($"(rule {i + 1} overlaps an earlier one)");
        }
    }
}
