namespace PanelScript.Commands.Data;

internal sealed class MvDecodeCommand : ICommand
{
    private static readonly Option<Dictionary<double, double>> Rules = Option.Of<Dictionary<double, double>>(
        "mv",
        @"numlist[=.a] [\ ...]",
        [],
        "the numbers that mean missing",
        ReadRules
    ) with
    {
        IsRequired = true,
    };

    public CommandSyntax Syntax { get; } =
        new("mvdecode", "Change numbers to missing values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Rules],
            Examples = ["sysuse keane, clear", @"mvdecode educ exper, mv(98=.a \ 99=.b)"],
        };

    /// <summary>The numeric variables of the varlist; the others are reported.</summary>
    public static List<Variable> Numeric(Invocation call, Workspace workspace)
    {
        var variables = workspace.Variables(call.Varlist).Distinct().ToList();
        foreach (var text in variables.Where(variable => variable.IsString))
            workspace.Output.Line($"{text.Name,12}: string variable ignored");
        return variables.FindAll(variable => !variable.IsString);
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var rows = Selection.Of(call, workspace).Rows;
        foreach (var variable in Numeric(call, workspace))
        {
            // A float holds 99.9 only approximately, so the number is rounded as the variable's values were.
            var rules = new Dictionary<double, double>();
            foreach (var (number, code) in call.Get(Rules))
                rules.TryAdd(variable.Type == StorageType.Float ? (float)number : number, code);
            var changes = variable.Set(
                rows,
                Array.ConvertAll(Rows.Take(variable.NumberArray, rows, 0), x => rules.GetValueOrDefault(x, x))
            );
            if (changes > 0)
                workspace.Output.Line($"{variable.Name,12}: {Numbers.Counted(changes, "missing value")} generated");
        }
    }

    private static Dictionary<double, double> ReadRules(string text)
    {
        var rules = new Dictionary<double, double>();
        foreach (var sides in text.Split('\\').Select(rule => rule.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            if (!Missing.TryParse(sides.ElementAtOrDefault(1) ?? ".", out var code))
                throw Errors.Invalid($"{sides[1]} is not a missing value");
            NumlistParser.Parse(sides[0]).ForEach(number => rules.TryAdd(number, code));
        }
        return rules;
    }
}
