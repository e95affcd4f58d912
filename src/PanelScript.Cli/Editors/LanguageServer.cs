using System.Collections.Concurrent;
using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace PanelScript.Cli;

/// <summary>--lsp: findings, completion and help for an editor, by the Language Server Protocol.</summary>
internal sealed class LanguageServer(JsonRpc editor)
{
    private const int WholeText = 1;

    /// <summary>A file is checked once typing pauses, so that checks of a long one do not pile up.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(150);

    private static readonly string[] Triggers = ["`", "$", "(", "[", "/"];

    private readonly ConcurrentDictionary<string, OpenDocument> _documents = [];
    private readonly TaskCompletionSource _exit = new();
    private bool _wasShutDown;

    /// <summary>Returns the exit code, which is 0 if the editor asked for a shutdown first.</summary>
    public static int Run(Stream input, Stream output, TextWriter errors)
    {
        using var format = new SystemTextJsonFormatter();
        format.JsonSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        using var editor = new Link(new HeaderDelimitedMessageHandler(output, input, format));
        var server = new LanguageServer(editor);
        editor.AddLocalRpcTarget(server);
        editor.StartListening();
        Task.WaitAny(editor.Completion, server._exit.Task);
        if (editor.Completion.Exception?.GetBaseException() is { } fault)
            errors.WriteLine($"panelscript: the input does not follow the Language Server Protocol: {fault.Message}");
        return server._wasShutDown ? 0 : 1;
    }

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public static object Initialize(JsonElement _) =>
        new
        {
            capabilities = new
            {
                textDocumentSync = new { openClose = true, change = WholeText },
                completionProvider = new { triggerCharacters = Triggers },
                hoverProvider = true,
            },
            serverInfo = new { name = "panelscript", version = Launcher.Version },
        };

    [JsonRpcMethod("shutdown")]
    public void ShutDown() => _wasShutDown = true;

    [JsonRpcMethod("exit")]
    public void Exit() => _exit.TrySetResult();

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public Task Open(DocumentEvent opened) => Update(opened.TextDocument.Uri, opened.TextDocument.Text ?? "");

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public Task Change(DocumentEvent changed) =>
        changed.ContentChanges is [.., var last] ? Update(changed.TextDocument.Uri, last.Text) : Task.CompletedTask;

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public Task Close(DocumentEvent closed)
    {
        _documents.TryRemove(closed.TextDocument.Uri, out _);
        return Publish(closed.TextDocument.Uri, []);
    }

    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public List<CompletionEntry> Complete(DocumentPlace place) =>
        _documents.GetValueOrDefault(place.TextDocument.Uri)?.Complete(place.Position) ?? [];

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Hover? Explain(DocumentPlace place) => _documents.GetValueOrDefault(place.TextDocument.Uri)?.Explain(place.Position);

    private async Task Update(string uri, string text)
    {
        var document = _documents[uri] = new(uri, text);
        await Task.Delay(Pause);
        if (IsLatest() && document.Check() is var findings && IsLatest())
            await Publish(uri, findings);

        bool IsLatest() => _documents.GetValueOrDefault(uri) == document;
    }

    private Task Publish(string uri, List<Diagnostic> diagnostics) =>
        editor.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", new { uri, diagnostics });

    /// <summary>Answers a request that failed with the cause alone. Left to itself, StreamJsonRpc sends a stack trace.</summary>
    private sealed class Link(IJsonRpcMessageHandler handler) : JsonRpc(handler)
    {
        protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) =>
            new() { Code = JsonRpcErrorCode.InternalError, Message = $"{request.Method}: {exception.GetBaseException().Message}" };
    }
}
