namespace PanelScript.Interpreter;

/// <summary>The groups of a by prefix: runs of consecutive rows.</summary>
internal sealed class ByGroups(IReadOnlyList<Variable> keys, int rowCount)
{
    public IReadOnlyList<Variable> Keys { get; } = keys;

    /// <summary>The first row of each group, and at the end the number of rows.</summary>
    public int[] Starts { get; } = Groups.Boundaries(keys, rowCount);

    public int Count => Starts.Length - 1;

    /// <summary>by's option rc0: an error in one group does not stop the others.</summary>
    public bool ContinuesAfterError { get; init; }

    /// <summary>The group of each row.</summary>
    public int[] Membership => field ??= FindMembership();

    /// <summary>The line above a group's output: "-> foreign = Domestic".</summary>
    public string Heading(int group, Dataset data) =>
        "-> " + string.Join(", ", Keys.Select(key => $"{key.Name} = {Cells.Show(data, key, Starts[group])}"));

    private int[] FindMembership()
    {
        var membership = new int[Starts[^1]];
        for (var group = 0; group < Count; group++)
            membership.AsSpan(Starts[group]..Starts[group + 1]).Fill(group);
        return membership;
    }
}
