using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Tests;

public class GrammarTests
{
    private static readonly Dictionary<string, Action<string>> Parsers = new()
    {
        ["expression"] = text => ExpressionParser.Parse(text),
        ["matrix_expression"] = text => ExpressionParser.ParseMatrix(text),
        ["varlist"] = text => VarlistParser.Parse(text),
        ["numlist"] = text => NumlistParser.Parse(text),
        ["options"] = text => OptionParser.Parse(text),
        ["MACRO"] = text => Assert.DoesNotMatch("[`$]", new MacroExpander(new KnownMacros()).Expand(text)),
        ["clauses"] = text =>
            Invocation.Parse(
                new("any", "") { Takes = Parts.Varlist | Parts.Assignment | Parts.IfIn | Parts.Using, Weights = WeightKinds.All },
                new(text, new(text, SourcePosition.Typed)),
                Lexical.SplitOutside(text, ',')[0]
            ),
        ["file"] = text =>
        {
            for (var reader = StatementReader.Of(text); reader.Read() is { } statement;)
                Assert.NotEqual("end", statement.Text);
        },
    };

    [Fact]
    public void The_parsers_accept_what_the_grammar_derives()
    {
        var (grammar, random) = (new Grammar(), new Random(1));
        foreach (var (rule, parse) in Parsers)
        {
            for (var trial = 0; trial < 500; trial++)
            {
                var sentence = grammar.Sentence(rule, random);
                var failure = Record.Exception(() => parse(sentence));
                Assert.True(failure is null, $"{rule}: {sentence}\n{failure?.Message}");
            }
        }
        Assert.Empty(grammar.Rules.Except(grammar.Used));
    }

    [Fact]
    public void A_printed_expression_parses_back_to_the_same_tree()
    {
        var (grammar, random) = (new Grammar(), new Random(2));
        for (var trial = 0; trial < 2000; trial++)
        {
            var tree = ExpressionParser.Parse(grammar.Sentence("expression", random));
            Assert.Equal(Shape(tree), Shape(ExpressionParser.Parse(tree.ToString())));
        }
    }

    [Theory]
    [InlineData("1 +")]
    [InlineData("1 2")]
    [InlineData("x[")]
    [InlineData("f(1,)")]
    [InlineData("a && b")]
    [InlineData("a = b")]
    public void What_the_grammar_does_not_derive_is_refused(string text) =>
        Assert.Throws<SyntaxException>(() => ExpressionParser.Parse(text));

    /// <summary>The nodes in prefix order with their numbers of children, which fixes a tree.</summary>
    private static List<string> Shape(Expr tree) =>
        [
            .. tree.Descendants()
                .Select(node =>
                    node switch
                    {
                        BinaryExpr binary => $"binary {binary.Operator}",
                        UnaryExpr unary => $"unary {unary.Operator}",
                        CallExpr call => $"call {call.Function} {call.Arguments.Count}",
                        SubscriptExpr subscript => $"subscript {subscript.Indexes.Count}",
                        RangeExpr range => $"range {range.To is null}",
                        _ => $"{node.GetType().Name} {node}",
                    }
                ),
        ];
}
