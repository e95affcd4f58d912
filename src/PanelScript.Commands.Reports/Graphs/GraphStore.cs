namespace PanelScript.Commands.Reports;

/// <summary>The graphs in memory, by name. The last one is current.</summary>
internal sealed class GraphStore : IWorkspaceState
{
    public const string Unnamed = "Graph";

    public OrderedDictionary<string, Figure> Graphs { get; } = [];

    public string Current =>
        Graphs.Count > 0 ? Graphs.Keys.Last() : throw new ScriptError(693, "there is no graph", "draw one first");

    public Figure this[string name] =>
        Graphs.GetValueOrDefault(name)
        ?? throw Errors.NotFound($"graph {name}", Spelling.Suggest(name, Graphs.Keys) ?? "graph dir lists them");

    /// <summary>Makes a graph the current one, and shows it at the prompt or in a notebook.</summary>
    public void Show(string name, Figure figure, Workspace workspace, bool draw = true)
    {
        Graphs.Remove(name);
        Graphs[name] = figure;
        if (draw && workspace.FrontEnd is { IsWatched: true } frontEnd)
            frontEnd.ShowGraph(name, width => FigureExport.Render(figure, "png", width: width).Content);
    }

    public void Clear() => Graphs.Clear();
}
