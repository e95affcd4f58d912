using System.Text.Json.Nodes;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>Answers a notebook's requests from one workspace. It knows no sockets.</summary>
internal sealed class NotebookSession : IDisposable
{
    private readonly Action<string, JsonObject, Request?> _publish;
    private readonly Workspace _workspace;
    private volatile Session _session;
    private volatile Request? _cell;
    private int _count;

    public NotebookSession(Action<string, JsonObject, Request?> publish, string? directory)
    {
        _publish = publish;
        Output = new(Show);
        _workspace = new(BuiltIns.Commands, Output.Screen, directory) { FrontEnd = Output };
        _workspace.Output.ErrorScreen = Output.ErrorScreen;
        _session = new(_workspace);
    }

    public CellOutput Output { get; }

    public Session Session => _session;

    /// <summary>Calling the language stata gets it that language's colours, and Quarto's comments for a cell's options.</summary>
    public static JsonObject Description =>
        new()
        {
            ["protocol_version"] = Wire.Version,
            ["implementation"] = "panelscript",
            ["implementation_version"] = Launcher.Version,
            ["banner"] = $"PanelScript {Launcher.Version}",
            ["language_info"] = new JsonObject
            {
                ["name"] = "stata",
                ["version"] = Launcher.Version,
                ["mimetype"] = "text/x-stata",
                ["file_extension"] = ".do",
                ["pygments_lexer"] = "stata",
            },
        };

    public static JsonObject Describe(ScriptError error, IEnumerable<string> lines) =>
        new()
        {
            ["ename"] = $"r({error.Code})",
            ["evalue"] = error.Message,
            ["traceback"] = new JsonArray([.. lines.Select(line => (JsonNode)line)]),
        };

    /// <summary>Null for a message that has no reply.</summary>
    public JsonObject? Answer(Request request)
    {
        var code = request.Field("code", "");

        // Jupyter counts code points, and .NET halves of them.
        var caret = code.EnumerateRunes().Take(request.Field("cursor_pos", code.Length)).Sum(rune => rune.Utf16SequenceLength);
        return request.Type switch
        {
            "execute_request" => Execute(request, code),
            "complete_request" => Complete(code, caret),
            "inspect_request" => Inspect(code, caret),
            "is_complete_request" => Unfinished.Is(code)
                ? new() { ["status"] = "incomplete", ["indent"] = "" }
                : new() { ["status"] = "complete" },
            "history_request" => new() { ["history"] = new JsonArray() },
            "comm_info_request" => new() { ["comms"] = new JsonObject() },
            _ => null,
        };
    }

    public void Dispose() => _workspace.Dispose();

    private void Show(string type, JsonObject content)
    {
        if (_cell?.Field("silent", false) == false)
            _publish(type, content, _cell);
    }

    private JsonObject Execute(Request request, string code)
    {
        _cell = request;
        if (!request.Field("silent", false) && request.Field("store_history", true))
            _count++;
        Show("execute_input", new() { ["code"] = code, ["execution_count"] = _count });

        // A session for each cell, so that exit ends the cell and keeps the data.
        _session = new(_workspace);
        if (_session.Run(code, source: code.Trim().Contains('\n') ? "cell" : null) == 0)
        {
            Output.SendAll();
            return new() { ["execution_count"] = _count, ["payload"] = new JsonArray(), ["user_expressions"] = new JsonObject() };
        }

        var error = Describe(_session.LastError!, Output.TakeError());
        Show("error", error);
        (error["status"], error["execution_count"]) = ("error", _count);
        return error;
    }

    private JsonObject Complete(string code, int caret)
    {
        var (start, suggestions) = Completion.At(code, caret, _workspace);
        return new()
        {
            ["matches"] = new JsonArray([.. suggestions.Select(one => (JsonNode)one.Text)]),
            ["cursor_start"] = code[..start].EnumerateRunes().Count(),
            ["cursor_end"] = code[..caret].EnumerateRunes().Count(),
            ["metadata"] = new JsonObject(),
        };
    }

    private JsonObject Inspect(string code, int caret)
    {
        var help = Explanation.At(code, caret, _workspace) ?? Explanation.OfCommandAt(code, caret, _workspace);
        return new()
        {
            ["found"] = help is not null,
            ["data"] = help is null ? [] : new JsonObject { ["text/plain"] = help },
            ["metadata"] = new JsonObject(),
        };
    }
}
