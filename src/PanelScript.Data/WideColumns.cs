namespace PanelScript.Data;

/// <summary>
/// Commands compute in doubles, so the columns in use are kept that wide. This keeps their number down: once a data set has more
/// than it has room for, those that were widened longest ago go back to their own width.
/// </summary>
internal sealed class WideColumns(Dataset data)
{
    private const int FewestKept = 64,
        BytesKept = 16 << 20;

    private static long clock;

    private readonly Queue<Variable> widened = [];
    private int arrivals;

    /// <summary>Counts the commands, so that a column can tell if it is wanted twice in one.</summary>
    public long Command { get; private set; } = 1;

    /// <summary>Whether some columns must stay narrow.</summary>
    public bool IsCrowded => data.Variables.Count > Room(data.RowCount);

    public static int Room(int rows) => Math.Max(FewestKept, BytesKept / sizeof(double) / Math.Max(1, rows));

    /// <summary>Notes a column that has come with its doubles, which its maker may still be filling.</summary>
    public void NoteArrival(Variable variable)
    {
        variable.WideSince = Interlocked.Increment(ref clock);
        arrivals++;
    }

    /// <summary>
    /// Safe on any thread. A command that goes through the columns one by one lets the earlier ones go. One that goes row by row
    /// asks for each a second time, and then keeps it.
    /// </summary>
    public void NoteWidened(Variable variable, bool again)
    {
        lock (widened)
        {
            NoteArrival(variable);
            if (again || !IsCrowded)
                return;
            widened.Enqueue(variable);
            if (widened.Count > Room(data.RowCount))
                widened.Dequeue().Narrow();
        }
    }

    /// <summary>Is called between commands.</summary>
    public void Settle()
    {
        Command++;
        if (arrivals == 0)
            return;
        widened.Clear();
        var room = Room(data.RowCount);
        if (arrivals <= room / 2)
            return;
        arrivals = 0;
        if (IsCrowded)
            NarrowAllBut(room);
    }

    private void NarrowAllBut(int latest)
    {
        foreach (var variable in data.Variables.Where(v => v.CanNarrow).OrderByDescending(v => v.WideSince).Skip(latest))
            variable.Narrow();
    }
}
