using System.Text;
using System.Text.Json.Nodes;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>
/// What a cell shows. Text waits for the next <see cref="SendText"/>, since a message for every line would choke the browser.
/// </summary>
internal sealed class CellOutput : IFrontEnd
{
    private const int GraphPixels = 1200;

    private readonly Action<string, JsonObject> _publish;
    private readonly Lock _gate = new();
    private readonly StringBuilder _text = new(),
        _errors = new();

    public CellOutput(Action<string, JsonObject> publish)
    {
        _publish = publish;
        Screen = new Writer(text => Append(_text, text));
        ErrorScreen = new Writer(text => Append(_errors, text));
    }

    public TextWriter Screen { get; }

    /// <summary>What is written here is held until it turns out to be a warning, or the error that ends the cell.</summary>
    public TextWriter ErrorScreen { get; }

    public bool IsWatched => true;

    /// <summary>From any thread.</summary>
    public void SendText() => Send(_text, "stdout");

    public void SendAll()
    {
        SendText();
        Send(_errors, "stderr");
    }

    /// <summary>The lines of the error in which a cell has just ended.</summary>
    public string[] TakeError()
    {
        SendText();
        return Take(_errors).Trim('\n').Split('\n');
    }

    // Drawn at twice the size at which it is shown, for sharp screens.
    public void ShowGraph(string name, Func<int, byte[]> drawPng) =>
        Display(
            "image/png",
            Convert.ToBase64String(drawPng(GraphPixels)),
            $"(graph {name})",
            new() { ["image/png"] = new JsonObject { ["width"] = GraphPixels / 2 } }
        );

    public bool Browse(DataView view) => ShowTable(DataTables.Text(view), () => DataTables.Html(view));

    public bool ShowTable(string text, Func<string> html)
    {
        Display("text/html", html(), text.TrimStart('\n'), []);
        return true;
    }

    public void Clear()
    {
        SendAll();
        _publish("clear_output", new() { ["wait"] = false });
    }

    private void Display(string type, string content, string text, JsonObject metadata)
    {
        SendAll();
        var data = new JsonObject { [type] = content, ["text/plain"] = text };
        _publish("display_data", new() { ["data"] = data, ["metadata"] = metadata });
    }

    private void Append(StringBuilder stream, string text)
    {
        lock (_gate)
        {
            if (stream == _text && _errors.Length > 0)
                SendAll();
            stream.Append(text);
        }
    }

    private void Send(StringBuilder stream, string name)
    {
        lock (_gate)
        {
            if (stream.Length > 0)
                _publish("stream", new() { ["name"] = name, ["text"] = Take(stream) });
        }
    }

    private string Take(StringBuilder stream)
    {
        lock (_gate)
        {
            var text = stream.ToString();
            stream.Clear();
            return text;
        }
    }

    private sealed class Writer(Action<string> write) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => write(value.ToString());

        public override void Write(string? value) => write(value ?? "");
    }
}
