using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>A front end that keeps the graphs and data that it is asked to show.</summary>
internal sealed class RecordingFrontEnd : IFrontEnd
{
    public List<byte[]> Graphs { get; } = [];

    public List<DataView> Views { get; } = [];

    public bool IsWatched => true;

    public void ShowGraph(string name, Func<int, byte[]> drawPng) => Graphs.Add(drawPng(300));

    public bool Browse(DataView view)
    {
        Views.Add(view);
        return true;
    }

    public bool ShowTable(string text, Func<string> html) => false;

    public void Clear() => Graphs.Clear();
}
