namespace PanelScript.Interpreter;

/// <summary>What a prompt or a notebook can show besides text. A batch run has none.</summary>
internal interface IFrontEnd
{
    /// <summary>Whether graphs and browse are shown now. A prompt opens no window in the middle of a do-file.</summary>
    bool IsWatched { get; }

    /// <param name="drawPng">Draws the graph so many pixels wide.</param>
    void ShowGraph(string name, Func<int, byte[]> drawPng);

    /// <summary>False if it cannot.</summary>
    bool Browse(DataView view);

    /// <summary>False if it shows only text.</summary>
    bool ShowTable(string text, Func<string> html);

    void Clear();
}
