using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Tests;

/// <summary>
/// Runs each do-file of the project. A line "*= expression value" states what another program gave for the commands above it,
/// and the file's heading gives the relative tolerance with its reason.
/// </summary>
public class ReferenceTests
{
    private static readonly string Folder = Repository.ProjectFolder;

    public static TheoryData<string> Files => [.. Repository.Files(Folder, "*.do")];

    [Theory]
    [MemberData(nameof(Files))]
    public void Results_agree_with_an_independent_program(string file)
    {
        var lines = File.ReadAllLines(Path.Combine(Folder, file));
        var tolerance = Parse(Regex.Match(string.Join('\n', lines), @"Tolerance (\S+):").Groups[1].Value);
        using var script = new Script();
        var (pending, failures) = (new List<string>(), new List<string>());
        foreach (var (number, line) in lines.Index())
        {
            if (!line.StartsWith("*= ", StringComparison.Ordinal))
            {
                pending.Add(line);
                continue;
            }
            script.Run(string.Join('\n', pending));
            pending.Clear();
            var split = line.LastIndexOf(' ');
            var (expected, actual) = (Parse(line[split..]), script.Number(line[3..split]));
            if (!(Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)))
                failures.Add($"{file}:{number + 1}: {line} but is {actual}");
        }
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
