using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>What the prompt shows besides text.</summary>
/// <param name="keyboard">Null on a terminal that cannot move its cursor.</param>
internal sealed class TerminalFrontEnd(Workspace workspace, TextWriter screen, Keyboard? keyboard) : IFrontEnd, IDisposable
{
    private readonly PlotViewer _viewer = new(screen);

    public bool IsWatched => workspace.IsAtPrompt;

    public void ShowGraph(string name, Func<int, byte[]> drawPng) => _viewer.Show(name, drawPng);

    public bool Browse(DataView view) =>
        keyboard is not null && ProgressScreen.Waiting(screen, () => DataBrowser.Run(view, keyboard, workspace.Cancellation));

    public bool ShowTable(string text, Func<string> html) => false;

    public void Clear()
    {
        if (keyboard is not null)
            screen.Write("\e[H\e[2J");
    }

    public void Dispose() => _viewer.Dispose();
}
