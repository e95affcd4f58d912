namespace PanelScript.Commands.Reports;

/// <summary>The graphs in memory, by name. The last one is current.</summary>
internal sealed class GraphStore : IWorkspaceState, IDisposable
{
    public const string Unnamed = "Graph";

    private DirectoryInfo? _previews;

    public OrderedDictionary<string, Figure> Graphs { get; } = [];

    public string Current =>
        Graphs.Count > 0 ? Graphs.Keys.Last() : throw new ScriptError(693, "there is no graph", "draw one first");

    public Figure this[string name] =>
        Graphs.GetValueOrDefault(name)
        ?? throw Errors.NotFound($"graph {name}", Spelling.Suggest(name, Graphs.Keys) ?? "graph dir lists them");

    /// <summary>Makes a graph the current one, and shows it to a person at the prompt.</summary>
    public void Show(string name, Figure figure, Workspace workspace, bool draw = true)
    {
        Graphs.Remove(name);
        Graphs[name] = figure;
        if (!draw || !workspace.IsAtPrompt)
            return;
        if (workspace.OpenPlot is null)
        {
            workspace.Output.Line("(there is no display; graph export plot.png writes the graph to a file)");
            return;
        }
        _previews ??= Directory.CreateTempSubdirectory("panelscript-");
        var path = Path.Combine(_previews.FullName, $"{name}-{_previews.GetFiles().Length + 1}.png");
        File.WriteAllBytes(path, FigureExport.Render(figure, "png", width: 1200).Content);
        workspace.OpenPlot(path);
    }

    public void Clear() => Graphs.Clear();

    public void Dispose()
    {
        try
        {
            _previews?.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A viewer still holds a picture, which then stays among the system's temporary files.
        }
    }
}
