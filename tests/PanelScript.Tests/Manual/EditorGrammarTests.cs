using System.Text.Json;
using System.Text.RegularExpressions;

namespace PanelScript.Tests;

public sealed class EditorGrammarTests
{
    private static readonly string Folder = Repository.PathOf("grammar/vscode");

    [Theory]
    [InlineData("comment.line.star", "  * a note", "  * a note")]
    [InlineData("comment.line.double-slash", "use http://a // why", "// why")]
    [InlineData("support.function.command", "by id: xtunbal y L.y", "xtunbal")]
    [InlineData("keyword.control", "quietly foreach v of varlist x {", "quietly foreach of")]
    [InlineData("keyword.operator.prefix", "probit y L2.y ib2.race", "L2. ib2.")]
    [InlineData("constant.numeric", "replace x1 = 1.5e3 if x2 == .a", "1.5e3 .a")]
    public void A_rule_matches_what_it_names(string scope, string line, string expected)
    {
        var extension = Read("package.json").GetProperty("contributes").GetProperty("grammars")[0];
        var grammar = Read(extension.GetProperty("path").GetString()!);
        Assert.Equal(extension.GetProperty("scopeName").GetString(), grammar.GetProperty("scopeName").GetString());

        var rule = grammar
            .GetProperty("patterns")
            .EnumerateArray()
            .Single(rule => rule.TryGetProperty("name", out var name) && name.GetString() == $"{scope}.panelscript");
        var found = Regex.Matches(line, rule.GetProperty("match").GetString()!).Select(match => match.Value);
        Assert.Equal(expected, string.Join(' ', found));
    }

    private static JsonElement Read(string file) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(Folder, file)));
}
