namespace PanelScript.Interpreter;

/// <summary>A table that is wider than the terminal is shown in parts, one below the other.</summary>
internal static class Panels
{
    /// <summary>Runs of columns, each as long as fits. A column that is too wide alone is a run of its own.</summary>
    public static IEnumerable<Range> Of(int first, int end, Func<Range, bool> fits)
    {
        while (first < end)
        {
            var last = first + 1;
            while (last < end && fits(first..(last + 1)))
                last++;
            yield return first..last;
            first = last;
        }
    }

    public static int WidthOf(string text) => text.Split('\n').Max(line => line.Length);
}
