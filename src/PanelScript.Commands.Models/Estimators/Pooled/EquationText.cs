namespace PanelScript.Commands.Models;

/// <summary>One of several equations: ([name:] [depvars =] [indepvars] [, options]), or /name for a scalar.</summary>
/// <param name="Outcomes">Null without the equals sign; commands then differ on whether the first variable is an outcome.</param>
internal sealed record EquationText(string? Name, Varlist? Outcomes, Varlist Variables, OptionValues Options)
{
    public bool IsScalar { get; private init; }

    public bool HasConstant => !Options.Has(EstimatorOptions.NoConstant);

    /// <param name="options">Those allowed within the parentheses.</param>
    public static List<EquationText> ParseAll(string text, params Option[] options)
    {
        var equations = new List<EquationText>();
        for (int at = Lexical.SkipSpaces(text, 0), end; at < text.Length; at = Lexical.SkipSpaces(text, end))
        {
            end = text[at] == '/' ? Lexical.EndOfName(text, at + 1) : Lexical.EndOfUnit(text, at);
            equations.Add(
                text[at..end] switch
                {
                    ['/', _, ..] and [_, .. var name] => new(name, null, Varlist.Empty, new([], "")) { IsScalar = true },
                    ['(', .. var inner, ')'] => Parse(inner, options),
                    _ => throw Errors.Invalid($"'{text[at..]}' found where an equation was expected", "put each equation in parentheses"),
                }
            );
        }
        return equations;
    }

    /// <summary>The text within the parentheses, which may also be those of an option.</summary>
    public static EquationText Parse(string text, params Option[] options)
    {
        var clauses = Clauses.Split(text);
        if (clauses is not { If: null, In: null, Weight: null, Using: null })
            throw Errors.Invalid("an equation takes only variables and options", "put if, in and weights after the equations");
        var (name, rest) = clauses.Main.Split(':', 2, StringSplitOptions.TrimEntries) is [var first, var second] ? (first, second) : (null, clauses.Main);
        if (name is not null && !Lexical.IsName(name))
            throw Errors.InvalidName(name);
        var sides = rest.Split('=', 2);
        return new(name, sides.Length == 2 ? VarlistParser.Parse(sides[0]) : null, VarlistParser.Parse(sides[^1]), new(options, clauses.Options));
    }

    /// <summary>Requires the variables. Without an equals sign, the first is the outcome.</summary>
    public (List<Series> Outcomes, List<Term> Terms) Read(EstimationRun run)
    {
        if (Outcomes is null)
            return run.Equation(Variables) is var (outcome, terms) ? ([outcome], terms) : default;
        var outcomes = run.Terms(Outcomes).ConvertAll(term => term.Plain ?? throw Errors.Invalid("depvar may not be a factor variable or an interaction"));
        return (outcomes, run.Terms(Variables));
    }
}
