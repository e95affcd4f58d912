using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

internal sealed partial class TestCommand : ICommand
{
    private static readonly Option<bool> Accumulate = Option.Flag(
        "Accumulate",
        "test jointly with the restrictions tested before"
    );
    private static readonly Option<bool> NoTest = Option.Flag("NOTest", "only record the restrictions, for accumulate");
    private static readonly Option<bool> Constant = Option.Flag(
        "CONStant",
        "include the constant when whole equations are named"
    );
    private static readonly Option<bool> Common = Option.Flag("COMmon", "compare only the coefficients that the equations share");

    private static readonly Option<string> Separately = Option.Choice(
        "Mtest",
        "test each restriction alone too, and adjust for their number",
        "NOADJust",
        "Bonferroni",
        "Holm",
        "Sidak"
    ) with
    {
        ArgumentIsOptional = true,
    };

    public CommandSyntax Syntax { get; } =
        new("TEst", "Wald test of linear restrictions")
        {
            Takes = Parts.Anything,
            Usage = "{coeflist | exp = exp | [eq] | [eq1 = eq2] | (spec) (spec) ...}",
            Options = [Accumulate, NoTest, Constant, Common, Separately],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ exper black hisp",
                "test black hisp",
                "test (educ = 2*exper) (black = hisp)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var reader = new LinearCombinations(workspace);
        var given = Specifications(call.Main)
            .SelectMany(text => Read(text, reader, call))
            .Select(value => new Restriction(value, reader.Describe(value)));
        List<Restriction> restrictions = [.. call.Has(Accumulate) || call.Main == "" ? WaldTest.Last(workspace) : [], .. given];
        if (restrictions.Count == 0)
            throw new ScriptError(302, "there is nothing to test", $"write {Syntax.Diagram}");
        WaldTest.Remember(restrictions, workspace);
        if (call.Has(NoTest))
            return;
        WaldTest.Run(restrictions, reader.Estimates.V, WaldTest.ResidualDegrees(workspace), workspace);
        if (call.Has(Separately))
            WaldTest.RunEach(restrictions, reader.Estimates.V, call.Get(Separately), workspace);
    }

    /// <summary>The contents of each parenthesis, if the text is nothing but those; otherwise the text itself.</summary>
    public static List<string> Specifications(string text)
    {
        var groups = new List<string>();
        for (int at = 0, end; at < text.Length; at = Lexical.SkipSpaces(text, end))
        {
            if (text[at] != '(')
                return [text];
            end = Lexical.EndOfUnit(text, at);
            groups.Add(text[(at + 1)..(end - 1)].Trim());
        }
        return groups;
    }

    /// <summary>a = b = c gives a - b and a - c.</summary>
    public static List<string> Sides(string text) => Lexical.SplitOutside(text.Replace("==", "="), '=');

    public static IEnumerable<Quantity> Read(string text, LinearCombinations reader, OptionValues call)
    {
        if (Equations().Match(text) is { Success: true } match)
            return Across(match, reader, call);
        if (Sides(text) is { Count: > 1 } sides)
            return sides.Skip(1).Select(side => reader.Read(sides[0]) - reader.Read(side));

        // As in Stata, a-c is a difference here and not a range of variables.
        if (Arithmetic().IsMatch(text))
            return [reader.Read(text)];
        return Lexical.Words(text, bindBrackets: true).SelectMany(word => Listed(word, null, reader)).Select(k => reader[k]);
    }

    private static List<int> Listed(string word, string? equation, LinearCombinations reader) =>
        reader.Positions(word, equation) is { Count: > 0 } positions
            ? positions
            : throw Errors.NotFound(word, "it is not among the coefficients; matrix list e(b) shows them");

    /// <summary>
    /// [eq] says that an equation's coefficients are 0, and [eq1 = eq2] that they are equal. A list after a colon narrows either.
    /// </summary>
    private static IEnumerable<Quantity> Across(Match match, LinearCombinations reader, OptionValues call)
    {
        var (equations, names) = (
            Sides(match.Groups["equations"].Value).ConvertAll(name => reader.Equation(name.Trim())),
            reader.Estimates.Names
        );
        var positions = match.Groups["list"].Success
            ? Lexical.Words(match.Groups["list"].Value, bindBrackets: true).SelectMany(word => Listed(word, equations[0], reader))
            : Enumerable
                .Range(0, names.Length)
                .Where(k =>
                    names[k].Equation == equations[0]
                    && reader.Estimates.Statuses[k] != Status.Base
                    && (call.Has(Constant) || CoefficientNames.Canonical(names[k].Name) != CoefficientName.Constant)
                );
        if (equations.Count == 1)
            return positions.Select(k => reader[k]);

        var known = reader.Estimates.MatrixNames();
        return from other in equations.Skip(1)
               from k in positions
               let name = $"{other}:{names[k].Name}"
               let twin = call.Has(Common)
                   ? CoefficientNames.Find(known, name, abbreviations: false)
                   : CoefficientNames.Require(known, name)
               where twin >= 0
               select reader[k] - reader[twin];
    }

    /// <summary>An operator with an operand on each side, or a leading sign.</summary>
    [GeneratedRegex(@"[-+]|\*\s*[\d(.]|\w\*\w|\s[*/]\s|[\w\])]/")]
    private static partial Regex Arithmetic();

    [GeneratedRegex(@"^\[(?<equations>[^\]]+)\]\s*(?::(?<list>.+))?$")]
    private static partial Regex Equations();
}
