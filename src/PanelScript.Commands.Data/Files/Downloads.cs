namespace PanelScript.Commands.Data;

/// <summary>Files named by a URL. This is the only place where PanelScript opens a network connection.</summary>
internal static class Downloads
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(3);

    public static bool IsUrl(string name) => name.Contains("://", StringComparison.Ordinal);

    /// <summary>Throws if the name is a URL of a kind that cannot be read.</summary>
    public static void RequireReadable(string name)
    {
        if (IsUrl(name) && name[..name.IndexOf(':')].ToLowerInvariant() is not ("http" or "https"))
            throw new ScriptError(677, $"{name} cannot be read", "only http and https addresses can") { IsUnsupported = true };
    }

    /// <summary>The address, with the extension added if its path has none and it is no query.</summary>
    public static Uri AddressOf(string url, string extension = "")
    {
        RequireReadable(url);
        return !Uri.TryCreate(url, UriKind.Absolute, out var address)
                ? throw new ScriptError(632, $"{url} is not a valid address")
            : Path.HasExtension(address.AbsolutePath) || address.Query != "" ? address
            : new(url + extension);
    }

    /// <summary>The path of a copy, which lasts until the running program or do-file ends.</summary>
    public static string ToTemporaryFile(Uri address, Workspace workspace)
    {
        var path = workspace.State<TemporaryFiles>().Next(workspace.Frame);
        using var file = File.Create(path);
        CopyAsync(address, file, workspace.Cancellation).GetAwaiter().GetResult();
        return path;
    }

    /// <summary>
    /// As <see cref="ToTemporaryFile"/>, but a web page is refused: a sharing site sends one in place of the file.
    /// </summary>
    public static string OfData(Uri address, Workspace workspace)
    {
        var path = ToTemporaryFile(address, workspace);
        using var reader = new StreamReader(path);
        var buffer = new char[256];
        var start = buffer.AsSpan(0, reader.ReadBlock(buffer)).TrimStart();
        return
            start.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("<html", StringComparison.OrdinalIgnoreCase)
            ? throw new ScriptError(610, $"{address} is a web page, not a data file", "use the address of the raw file")
            : path;
    }

    private static async Task CopyAsync(Uri address, Stream file, CancellationToken cancel)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback }) { Timeout = LongestSilence };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("PanelScript");
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            using var reply = await client
                .GetAsync(address, HttpCompletionOption.ResponseHeadersRead, cancel)
                .ConfigureAwait(false);
            var status = (int)reply.StatusCode;
            if (status != 200)
            {
                throw new ScriptError(
                    status is 404 or 410 ? 601 : 679,
                    $"file {address} {(status is 404 or 410 ? "not found" : "could not be read")}",
                    $"the server answered {status} {reply.ReasonPhrase}"
                );
            }
            using var content = await reply.Content.ReadAsStreamAsync(cancel).ConfigureAwait(false);
            var buffer = new byte[1 << 16];
            for (var count = 1; count > 0;)
            {
                patience.CancelAfter(LongestSilence);
                count = await content.ReadAsync(buffer, patience.Token).ConfigureAwait(false);
                await file.WriteAsync(buffer.AsMemory(0, count), cancel).ConfigureAwait(false);
            }
        }
        catch (Exception fault)
            when (fault is HttpRequestException or IOException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            throw new ScriptError(
                677,
                $"file {address} could not be downloaded",
                fault is OperationCanceledException ? "the server stopped answering" : fault.GetBaseException().Message
            );
        }
    }
}
