namespace PanelScript.Commands.Data;

/// <summary>Rows on their way to a .dta file. The file is written whole each time, so it is never left half done.</summary>
internal sealed class PostFile(string path, Dataset outline, bool replace, int every)
{
    private readonly List<Value[]> _rows = [];
    private bool _mayOverwrite = replace;

    public string Path => path;

    public IReadOnlyList<Variable> Variables => outline.Variables;

    public void Add(Value[] row)
    {
        _rows.Add(row);
        if (every > 0 && _rows.Count % every == 0)
            Write();
    }

    public void Write()
    {
        var data = new Dataset(_rows.Count);
        foreach (var (i, variable) in outline.Variables.Index())
        {
            data.Add(
                variable.IsString
                    ? Variable.Text(variable.Name, [.. _rows.Select(row => variable.Type.Store(row[i].Text))], variable.Type)
                    : Variable.Numeric(variable.Name, variable.Type, [.. _rows.Select(row => row[i].Number)])
            );
        }
        AtomicFile.Write(path, _mayOverwrite, stream => DtaWriter.Write(data, stream));
        _mayOverwrite = true;
    }
}

/// <summary>The open postfiles, by name.</summary>
internal sealed class PostFiles : IWorkspaceState
{
    public Dictionary<string, PostFile> Open { get; } = [];

    public PostFile Named(string name) =>
        Open.GetValueOrDefault(name) ?? throw Errors.NotFound($"post {name}", "open it with postfile");

    public void Clear() => Open.Clear();
}
