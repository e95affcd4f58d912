namespace PanelScript.Tests;

/// <summary>Replays each .txt file of the project as a <see cref="Transcript"/>.</summary>
public class TranscriptTests
{
    private static readonly string Folder = Repository.ProjectFolder;

    public static TheoryData<string> Files => [.. Repository.Files(Folder, "*.txt")];

    [Theory]
    [MemberData(nameof(Files))]
    public void Commands_give_the_output_in_the_file(string file)
    {
        var path = Path.Combine(Folder, file);
        var actual = Transcript.Replay(File.ReadAllText(path));
        if (Repository.Rewrites)
            File.WriteAllText(path, actual);

        Assert.DoesNotContain("internal error", actual);
        var (expectedLines, actualLines) = (File.ReadAllText(path).Split('\n'), actual.Split('\n'));
        var line = expectedLines.AsSpan().CommonPrefixLength(actualLines);
        Assert.True(
            expectedLines.SequenceEqual(actualLines),
            $"{file}:{line + 1}\nexpected: {expectedLines.ElementAtOrDefault(line)}"
                + $"\n  actual: {actualLines.ElementAtOrDefault(line)}"
        );
    }
}
