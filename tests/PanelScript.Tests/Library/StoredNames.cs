using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Tests;

/// <summary>Finds what a command stores by running its examples, and writes the list from which help names it.</summary>
internal static class StoredNames
{
    private static readonly string List = Repository.PathOf("src/PanelScript.Library/Catalogue/stored-names.list");

    /// <summary>What these hold is the user's own, or another command's.</summary>
    private static readonly string[] PassingOn =
        ["do", "run", "include", "return", "ereturn", "estimates", "estadd", "eststo", "csharp", "asdoc", "xi"];

    public static List<string> OfExamples(CommandSyntax syntax, Script script)
    {
        var (names, workspace) = (new List<string>(), script.Workspace);
        var reader = StatementReader.Of(string.Join('\n', syntax.Examples));
        while (reader.Read() is { } statement)
        {
            var (e, r) = (workspace.E, workspace.R);
            var text = string.Join('\n', Echo.Lines(statement, 0));
            script.Run(text);
            var isOwn = TypedLine.Of(statement.Text.Split(':')[0] + " ", workspace.Commands).Command?.Name == syntax.Name;
            if (!isOwn || statement.Block is not null || PassingOn.Contains(syntax.Words[0].Name))
                continue;
            names.AddRange(workspace.E == e ? [] : Of(workspace.E, 'e'));
            names.AddRange(workspace.R == r ? [] : Of(workspace.R, 'r'));
            if (workspace.E != e && workspace.Data.Hidden(EstimationResults.SampleKey) is not null)
                names.Add("e(sample)");
        }
        return [.. names.Distinct()];
    }

    public static void Record(string command, List<string> names)
    {
        var lines = File.ReadAllLines(List).ToLookup(line => line.StartsWith('#'));
        var entries = lines[false]
            .Where(line => !line.StartsWith(command + ":", StringComparison.Ordinal))
            .Concat(names.Count == 0 ? [] : [$"{command}: {string.Join(' ', names)}"]);
        File.WriteAllLines(List, [.. lines[true], .. entries.Order(StringComparer.Ordinal)]);
    }

    private static IEnumerable<string> Of(StoredResults results, char kind) =>
        results.Scalars.Keys.Concat(results.Macros.Keys).Concat(results.Matrices.Keys).Select(name => $"{kind}({name})");
}
