namespace PanelScript.Commands.Reports;

/// <summary>o.docx and o.xlsx both keep their table in o.txt, so writing them in turn doubles or loses columns.</summary>
internal sealed class Outreg2Targets : IWorkspaceState
{
    private readonly Dictionary<string, string> _lastByKept = [];

    /// <param name="inherited">How many columns the call takes over from the kept table.</param>
    /// <returns>Null if the kept table is this file's own.</returns>
    public string? Warning(string path, string kept, int inherited)
    {
        var (name, text) = (Path.GetFileName(path), Path.GetFileName(kept));
        var columns = $"{inherited} column{(inherited == 1 ? "" : "s")}";
        if (_lastByKept.TryGetValue(kept, out var last) && last != path)
        {
            return $"Warning: {name} and {Path.GetFileName(last)} share one table, kept in {text}, "
                + (inherited > 0 ? $"so {name} starts with the {columns} already there. " : "which this call starts again. ")
                + "Give the two files different names before the dot.";
        }
        return inherited > 0 && !File.Exists(path)
            ? $"Warning: {name} is new, but starts with the {columns} kept in {text}. Add replace to start a new table."
            : null;
    }

    public void Record(string path, string kept) => _lastByKept[kept] = path;

    public void Clear() => _lastByKept.Clear();
}
