namespace PanelScript.Commands.Data;

internal sealed class MvEncodeCommand : ICommand
{
    private static readonly Option<Dictionary<double, double>> Rules = Option.Of<Dictionary<double, double>>(
        "mv",
        @"#|.a=# [\ ...] [\ else=#]",
        [],
        "the numbers to use",
        ReadRules
    ) with
    {
        IsRequired = true,
    };

    private static readonly Option<bool> Override = Option.Flag("Override", "go on even if a number is in the data already");

    public CommandSyntax Syntax { get; } =
        new("mvencode", "Change missing values to numbers")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Rules, Override],
            Examples = ["sysuse keane, clear", "mvencode lwage, mv(-99)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (rows, rules) = (Selection.Of(call, workspace).Rows, call.Get(Rules));
        var variables = MvDecodeCommand.Numeric(call, workspace);
        foreach (var variable in call.Get(Override) ? [] : variables)
        {
            var values = Rows.Take(variable.NumberArray, rows, 0);
            foreach (var number in values.Any(rules.ContainsKey) ? rules.Values.Distinct() : [])
            {
                if (values.AsSpan().Count(variable.Type == StorageType.Float ? (float)number : number) is > 0 and var count)
                {
                    throw new ScriptError(
                        9,
                        $"{variable.Name}: already {Numbers.General(number)} in {Numbers.Counted(count, "observation")}",
                        "override goes on anyway"
                    );
                }
            }
        }
        foreach (var variable in variables)
        {
            var changes = variable.Set(
                rows,
                Array.ConvertAll(Rows.Take(variable.NumberArray, rows, 0), x => rules.GetValueOrDefault(x, x))
            );
            if (changes > 0)
                workspace.Output.Line($"{variable.Name,12}: {Numbers.Counted(changes, "missing value")} recoded");
        }
    }

    private static Dictionary<double, double> ReadRules(string text)
    {
        var rules = new Dictionary<double, double>();
        foreach (var sides in text.Split('\\').Select(rule => rule.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            if (!Lexical.TryNumber(sides[^1], out var number))
                throw Errors.Invalid($"'{sides[^1]}' found where a number was expected");
            var codes =
                sides is [_] or ["else" or "*", _] ? Enumerable.Range(0, Missing.Count).Select(Missing.FromCode)
                : Missing.TryParse(sides[0], out var code) ? [code]
                : throw Errors.Invalid($"{sides[0]} is not a missing value");
            foreach (var missing in codes)
                rules.TryAdd(missing, number);
        }
        return rules;
    }
}
