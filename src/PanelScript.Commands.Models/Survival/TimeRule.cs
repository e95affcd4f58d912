using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The contents of stset's failure(), origin(), enter() or exit(): an event, a time, or both.</summary>
internal sealed partial record TimeRule(string Text, string? Variable, IReadOnlyList<double>? Values, Expr? Time)
{
    public static TimeRule Failure(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is var sides && Lexical.IsName(sides[0])
            ? new(text, sides[0], sides.Length == 1 ? null : NumlistParser.Parse(sides[1].TrimStart('='), Missing.FromCode), null)
            : throw Errors.Invalid("write a variable, or variable == values");

    public static TimeRule Moment(string text)
    {
        text = text.Trim();
        if (text == "min")
            throw Errors.Unsupported("min is not supported", "give the time: origin(time exp)");
        if (TimeWord().Match(text) is { Success: true } word)
        {
            var time = ExpressionParser.Parse(text[(word.Index + word.Length)..]);
            return word.Index == 0 ? new(text, null, null, time) : Failure(text[..word.Index]) with { Text = text, Time = time };
        }
        return text.Contains('=') ? Failure(text) : new(text, null, null, ExpressionParser.Parse(text));
    }

    /// <summary>Whether the event ends each row; null if the rule has none.</summary>
    public bool[]? Events(Workspace workspace) =>
        Variable is null
            ? null
            : Array.ConvertAll(workspace.Variable(Variable).NumberArray, value =>
                Values?.Contains(value) ?? (value != 0 && !Missing.Is(value))
            );

    /// <summary>
    /// Gives a subject's moment from its rows: infinite if it never comes. Of an event and a time, the later or the earlier.
    /// </summary>
    public Func<int[], double> Moments(Workspace workspace, double[] ends, bool takesLater)
    {
        var (events, times) = (Events(workspace), Time is null ? null : workspace.Evaluate(Time, Rows.All(ends.Length)));
        static double Earliest(IEnumerable<double> values) =>
            values.Where(value => !Missing.Is(value)).DefaultIfEmpty(double.PositiveInfinity).Min();
        return rows =>
        {
            double?[] moments =
            [
                events is null ? null : Earliest(rows.Where(row => events[row]).Select(row => ends[row])),
                times is null ? null : Earliest(rows.Select(row => times[row])),
            ];
            return (takesLater ? moments.Max() : moments.Min())!.Value;
        };
    }

    [GeneratedRegex(@"(^|\s)t(i|im|ime)?(\s+(?![\s=])|(?=\())")]
    private static partial Regex TimeWord();
}
