namespace PanelScript.Interpreter;

/// <summary>Whether typed text can be run, or needs more lines.</summary>
internal static class Unfinished
{
    /// <param name="waitsForDelimitCr">Text that leaves #delimit ; in force is unfinished too.</param>
    public static bool Is(string text, bool waitsForDelimitCr = false)
    {
        var (lines, starved) = (new Queue<string>(text.Split('\n')), false);
        var reader = new StatementReader(() => (starved = !lines.TryDequeue(out var line)) ? null : line);
        try
        {
            while (reader.Read() is not null)
            {
                if (starved)
                    return true;
            }
            return reader.IsInComment || (waitsForDelimitCr && reader.UsesSemicolons);
        }
        catch (SyntaxException)
        {
            return starved; // a block that is still open; any other fault is reported when the text is run
        }
    }
}
