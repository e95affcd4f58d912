using System.IO.Enumeration;

namespace PanelScript.Interpreter;

/// <summary>Matches varlists against the data in memory.</summary>
internal static class VarlistBinding
{
    private const int MaxTerms = 200_000;

    /// <summary>Plain variables, in the order typed and with any repeats.</summary>
    public static List<Variable> Variables(this Workspace workspace, Varlist varlist) =>
        workspace.Data.Match(varlist, workspace.Settings);

    public static List<Variable> Variables(this Workspace workspace, string varlist) =>
        workspace.Variables(VarlistParser.Parse(varlist));

    /// <summary>As <see cref="Variables(Workspace, Varlist)"/>, but an empty varlist means every variable.</summary>
    public static List<Variable> VariablesOrAll(this Workspace workspace, Varlist varlist) =>
        varlist.IsEmpty ? [.. workspace.Data.Variables] : workspace.Variables(varlist);

    /// <summary>Exactly one plain variable.</summary>
    public static Variable Variable(this Workspace workspace, Varlist varlist) => Single(workspace.Variables(varlist));

    public static Variable Variable(this Workspace workspace, string name) => Single(workspace.Variables(name));

    /// <summary>Variables that may have time-series operators.</summary>
    public static List<Series> Series(this Workspace workspace, Varlist varlist) =>
        workspace.Terms(varlist).ConvertAll(term => term.Plain ?? throw Errors.NotAllowed("factor-variable operators"));

    /// <summary>
    /// A model's terms, with ## and parentheses multiplied out. A product lists each term once; one typed twice is kept twice.
    /// </summary>
    public static List<Term> Terms(this Workspace workspace, Varlist varlist) =>
        DeclaredBase.Apply(Expand(varlist, workspace.Data, workspace.Settings));

    /// <summary>Plain variables of any data set, such as one being read from a file.</summary>
    public static List<Variable> Match(this Dataset data, Varlist varlist, Settings settings) =>
        Expand(varlist, data, settings)
            .ConvertAll(term =>
                term.Plain is { Time.IsIdentity: true } series
                    ? series.Variable
                    : throw Errors.NotAllowed("factor-variable and time-series operators")
            );

    /// <summary>The variable that a name or its abbreviation stands for; null if there is none or several.</summary>
    public static Variable? FindVariable(this Workspace workspace, string name) =>
        workspace.Data.Find(name)
        ?? (
            workspace.Settings.AbbreviatesVariables
            && workspace.Data.Variables.Count > 0
            && Extending(name, workspace.Data) is [var only]
                ? only
                : null
        );

    public static T Single<T>(List<T> items) =>
        items switch
        {
            [var only] => only,
            [] => throw Errors.TooFewVariables(),
            _ => throw Errors.TooManyVariables(),
        };

    /// <summary>Whether a name fits a pattern in which * and ~ stand for any text and ? for one character.</summary>
    public static bool Fits(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace('~', '*'), name, ignoreCase: false);

    private static List<Term> Expand(VarlistItem item, Dataset data, Settings settings)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        return item switch
        {
            Varlist list => [.. list.Items.SelectMany(inner => Expand(inner, data, settings))],
            NamePattern pattern => Named(pattern.Text, data, settings).ConvertAll(AsTerm),
            NameRange range => [.. Between(range, data, settings).Select(AsTerm)],
            OperatedItem operated => Bounded(
                from term in Expand(operated.Operand, data, settings)
                from time in operated.Times
                select new Term([.. term.Factors.Select(factor => Apply(factor, time, operated.Factor))])
            ),
            InteractionItem pair => Interact(
                Expand(pair.Left, data, settings),
                Expand(pair.Right, data, settings),
                pair.Factorial
            ),
            _ => throw new ArgumentException($"unknown item {item.GetType().Name}", nameof(item)),
        };
    }

    private static Term AsTerm(Variable variable) => new([new(new(variable), FactorOperator.None)]);

    /// <summary>An operator next to the name wins over one outside a parenthesis.</summary>
    private static TermFactor Apply(TermFactor factor, TimeOperator time, FactorOperator outer) =>
        new(
            factor.Series with
            {
                Time = factor.Series.Time.Then(time),
            },
            factor.Operator.Kind == FactorKind.Unstated && outer != FactorOperator.None ? outer : factor.Operator
        );

    private static List<Term> Interact(List<Term> left, List<Term> right, bool factorial)
    {
        (left, right) = (left.ConvertAll(Categorised), right.ConvertAll(Categorised));
        var products = from a in left from b in right select a.Times(b);
        return [.. Bounded(factorial ? left.Concat(right).Concat(products) : products).DistinctBy(term => term.UnorderedName)];

        static Term Categorised(Term term) =>
            new([
                .. term.Factors.Select(factor =>
                    factor.Operator.Kind == FactorKind.Unstated
                        ? factor with
                        {
                            Operator = factor.Operator with { Kind = FactorKind.Categorical },
                        }
                        : factor
                ),
            ]);
    }

    private static List<Term> Bounded(IEnumerable<Term> terms) =>
        terms.Take(MaxTerms + 1).ToList() is { Count: <= MaxTerms } list
            ? list
            : throw new ScriptError(103, $"the varlist expands to more than {MaxTerms:N0} terms");

    private static List<Variable> Named(string pattern, Dataset data, Settings settings)
    {
        if (data.Find(pattern) is { } exact)
            return [exact];
        if (pattern == "_all")
            return [.. data.Variables];

        var isPattern = pattern.AsSpan().IndexOfAny("*?~") >= 0;
        var found =
            isPattern ? [.. data.Variables.Where(variable => Fits(pattern, variable.Name))]
            : settings.AbbreviatesVariables ? Extending(pattern, data)
            : [];
        if (found.Count == 0 && pattern != "*")
            throw Errors.VariableNotFound(pattern, data);
        return found.Count > 1 && (!isPattern || pattern.Contains('~'))
            ? throw new ScriptError(111, $"{pattern} ambiguous abbreviation", $"it fits {found[0].Name} and {found[1].Name}")
            : found;
    }

    private static List<Variable> Extending(string start, Dataset data) =>
        [.. data.Variables.Where(variable => variable.Name.StartsWith(start, StringComparison.Ordinal))];

    private static IEnumerable<Variable> Between(NameRange range, Dataset data, Settings settings)
    {
        var first = data.IndexOf(Single(Named(range.First, data, settings)));
        var last = data.IndexOf(Single(Named(range.Last, data, settings)));
        return first <= last
            ? data.Variables.Take(first..(last + 1))
            : throw new ScriptError(
                111,
                $"{range.First}-{range.Last}: variables out of order",
                $"{range.Last} comes first in the data"
            );
    }
}
