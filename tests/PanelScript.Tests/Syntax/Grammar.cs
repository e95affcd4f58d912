using System.Text;
using System.Text.RegularExpressions;

namespace PanelScript.Tests;

/// <summary>Reads grammar/panelscript.ebnf, and derives random sentences from its rules.</summary>
internal sealed partial class Grammar
{
    private const int Budget = 60;

    private static readonly Dictionary<string, string[]> Described = new()
    {
        ["DIGIT"] = ["1", "2", "3", "7", "9"],
        ["NAME"] = ["x", "wage", "x_2", "_v", "año", "Group"],
        ["STRING"] = ["\"\"", "\"a, b if (\"", "`\"say \"hi\"\"'"],
        ["NEWLINE"] = ["\n"],
    };

    private readonly Dictionary<string, Action<Derivation>> _rules = [];
    private readonly Queue<string> _tokens;

    public Grammar()
    {
        var text = File.ReadAllText(Repository.PathOf("grammar/panelscript.ebnf"));
        _tokens = new(
            Token().Matches(text).Select(match => match.Value).Where(token => !token.StartsWith("(*", StringComparison.Ordinal))
        );
        while (_tokens.TryDequeue(out var name))
        {
            Assert.Equal("=", _tokens.Dequeue());
            _rules[name] = Choice(name);
            Assert.Equal(";", _tokens.Dequeue());
        }
    }

    public IEnumerable<string> Rules => _rules.Keys;

    public HashSet<string> Used { get; } = [];

    public string Sentence(string rule, Random random)
    {
        var derivation = new Derivation(random);
        Derive(rule, derivation);
        return derivation.Text.ToString().Trim(' ');
    }

    private void Derive(string rule, Derivation derivation)
    {
        Used.Add(rule);
        derivation.Steps++;
        _rules[rule](derivation);
    }

    private Action<Derivation> Choice(string rule)
    {
        var alternatives = new List<List<Action<Derivation>>> { new() { Factor(rule) } };
        while (_tokens.Peek() is "," or "|")
        {
            if (_tokens.Dequeue() == "|")
                alternatives.Add([]);
            alternatives[^1].Add(Factor(rule));
        }
        return derivation =>
        {
            foreach (var (index, part) in alternatives[derivation.Random.Next(alternatives.Count)].Index())
            {
                if (index > 0 && char.IsLower(rule[0]) && derivation.Random.Next(3) == 0)
                    derivation.Text.Append(' ');
                part(derivation);
            }
        };
    }

    private Action<Derivation> Factor(string rule)
    {
        var token = _tokens.Dequeue();
        if (token[0] == '"')
            return derivation => derivation.Text.Append(token[1..^1]);
        if (token[0] == '?')
            return derivation => derivation.Text.Append(Described[rule][derivation.Random.Next(Described[rule].Length)]);
        if (token is not ("(" or "[" or "{"))
            return derivation => Derive(token, derivation);

        var inner = Choice(rule);
        _tokens.Dequeue();
        return token == "("
            ? inner
            : derivation =>
            {
                for (
                    var count = 0;
                    (token == "{" || count == 0)
                        && derivation.Steps < Budget
                        && derivation.Random.Next(token == "{" ? 4 : 2) == 0;
                    count++
                )
                    inner(derivation);
            };
    }

    [GeneratedRegex("""\(\*[\s\S]*?\*\)|"[^"]*"|\? [^?]* \?|\w+|\S""")]
    private static partial Regex Token();

    private sealed class Derivation(Random random)
    {
        public Random Random => random;

        public StringBuilder Text { get; } = new();

        public int Steps { get; set; }
    }
}
