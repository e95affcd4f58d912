using System.Text.RegularExpressions;

namespace PanelScript.Tests;

/// <summary>
/// A language test: commands and the output that they must give. A command starts with ". " and goes on in lines that start with
/// "> ". Every other line is output, in which [..] stands for any text. Commands go on after an error, as at the prompt.
/// </summary>
internal static class Transcript
{
    /// <summary>Runs the commands, and returns the transcript that they really give.</summary>
    public static string Replay(string transcript)
    {
        using var script = new Script();
        var lines = transcript.Split('\n');
        var result = new List<string>();
        for (var start = 0; start < lines.Length;)
        {
            var command = lines
                .Skip(start)
                .TakeWhile((line, i) => i == 0 || line == ">" || line.StartsWith("> ", StringComparison.Ordinal))
                .ToList();
            var expected = lines
                .Skip(start + command.Count)
                .TakeWhile(line => !line.StartsWith(". ", StringComparison.Ordinal))
                .ToList();
            start += command.Count + expected.Count;

            var output = script.Output(string.Join('\n', command.Select(line => line[Math.Min(2, line.Length)..]))).TrimEnd();
            var actual = output == "" ? [] : output.Split('\n').Select(line => line.TrimEnd());
            result.AddRange(command);
            result.AddRange(actual.Select((line, i) => i < expected.Count && Fits(line, expected[i]) ? expected[i] : line));
            if (expected is [.., ""])
                result.Add("");
        }
        return string.Join('\n', result).TrimEnd() + "\n";
    }

    private static bool Fits(string line, string expected) =>
        expected.Contains("[..]") && Regex.IsMatch(line, $"^{string.Join(".*", expected.Split("[..]").Select(Regex.Escape))}$");
}
