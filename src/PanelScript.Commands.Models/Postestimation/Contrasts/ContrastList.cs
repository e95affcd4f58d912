using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>
/// A factor of a margin list. <paramref name="IsHeld"/> marks one after @, at each of whose levels the rest are compared.
/// </summary>
internal sealed record MarginFactor(ModelVariable Variable, ContrastOperator? Operator = null, bool IsHeld = false);

/// <summary>A term of a margin list.</summary>
/// <param name="Slope">Its continuous variable, if it has one.</param>
internal sealed record MarginTerm(IReadOnlyList<MarginFactor> Factors, ModelVariable? Slope = null)
{
    public IEnumerable<ModelVariable> Variables => Factors.Select(factor => factor.Variable);
}

/// <summary>
/// A varlist in which factors may carry contrast operators: r.a#b, ar.a@b, {a -1 0 1}. Reading it needs no data.
/// </summary>
internal sealed partial class ContrastList
{
    private readonly List<Word> _words = [];

    public ContrastList(string text)
    {
        // A custom contrast holds spaces, so it is set aside under a number until the text has been split.
        var customs = new List<ContrastOperator>();
        text = Custom()
            .Replace(Lexical.Unquote(text), match =>
            {
                customs.Add(ContrastOperator.Custom(match.Groups["weights"].Value));
                return $"u{customs.Count - 1}.{match.Groups["name"].Value}";
            });
        if (text.Contains('{'))
            throw Errors.Unsupported("a contrast in braces takes one factor and its weights", "write {a -1 1 0}#{b 1 -1}");
        foreach (var word in Lexical.Words(text, bindBrackets: true))
        {
            var (operators, at) = (new List<(Varlist, ContrastOperator)>(), word.IndexOf('@'));
            var plain = Operated()
                .Replace(at < 0 ? word : word[..at], match =>
                {
                    var (custom, name) = (match.Groups["custom"], match.Groups["name"].Value);
                    operators.Add(
                        (
                            VarlistParser.Parse(name),
                            custom.Success
                                ? customs.ElementAtOrDefault(int.Parse(custom.Value, null)) ?? throw Errors.InvalidName(word)
                                : ContrastOperator.Of(match)
                        )
                    );
                    return $"i.{name}";
                });
            _words.Add(
                new(
                    VarlistParser.Parse(plain),
                    operators,
                    at < 0 ? Varlist.Empty : VarlistParser.Parse(word[(at + 1)..].Replace('@', '#'))
                )
            );
        }
    }

    public bool HasOperators => _words.Exists(word => word.Operators.Count > 0 || !word.Held.IsEmpty);

    public List<MarginTerm> Terms(Covariates covariates, Workspace workspace)
    {
        var terms = new List<MarginTerm>();
        foreach (var word in _words)
        {
            List<ModelVariable> held = [.. Factors(word.Held, workspace).Select(factor => covariates.Find(factor.Series))];
            foreach (var term in workspace.Terms(word.Plain))
            {
                var variables = term
                    .Factors.Select(factor => covariates.Find(factor.Series))
                    .Concat(held)
                    .ToLookup(one => one.IsCategorical);
                if (
                    variables[false].Count() > 1
                    || variables[false].Any(slope => word.OperatorOf(slope.Series, workspace) is not null)
                )
                    throw new ScriptError(
                        322,
                        $"{variables[false].Last().Series} is not a factor in the model",
                        $"fit it as i.{variables[false].Last().Series}"
                    );
                var found = new MarginTerm(
                    [
                        .. variables[true]
                            .Select(one => new MarginFactor(one, word.OperatorOf(one.Series, workspace), held.Contains(one))),
                    ],
                    variables[false].FirstOrDefault()
                );
                if (!terms.Exists(known => known.Factors.SequenceEqual(found.Factors) && known.Slope == found.Slope))
                    terms.Add(found);
            }
        }
        return terms;
    }

    /// <summary>For over(), whose variables need not be in the model.</summary>
    public List<Variable> Variables(Workspace workspace) =>
        [
            .. _words
                .SelectMany(word => Factors(word.Plain, workspace).Concat(Factors(word.Held, workspace)))
                .Select(factor =>
                    factor.Series.Time.IsIdentity ? factor.Series.Variable : throw Errors.NotAllowed("lags in over()")
                )
                .Distinct(),
        ];

    public ContrastOperator? OperatorOf(string series, Workspace workspace) =>
        _words.Select(word => word.OperatorOf(series, workspace)).FirstOrDefault(found => found is not null);

    private static IEnumerable<TermFactor> Factors(Varlist varlist, Workspace workspace) =>
        workspace.Terms(varlist).SelectMany(term => term.Factors);

    [GeneratedRegex(@"\{\s*(?<name>[\w.]+)\s+(?<weights>[^{}]+)\}")]
    private static partial Regex Custom();

    [GeneratedRegex($@"(?<![\w.])(?:u(?<custom>\d{{1,4}})|{ContrastOperator.Pattern})\.(?<name>[\w.]+|\([^()]*\))")]
    private static partial Regex Operated();

    private sealed record Word(Varlist Plain, List<(Varlist Names, ContrastOperator Operator)> Operators, Varlist Held)
    {
        public ContrastOperator? OperatorOf(string series, Workspace workspace) =>
            Operators.Find(one => Factors(one.Names, workspace).Any(factor => factor.Series.Name == series)).Operator;
    }
}
