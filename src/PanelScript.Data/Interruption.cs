namespace PanelScript.Data;

/// <summary>
/// Lets a pure computation heed Ctrl-C and <c>set processors</c> however deep it lies, with neither in its signature. They follow
/// the running command onto other threads, and no other workspace sees them. File writers take their own token, since results
/// are saved after a break.
/// </summary>
internal static class Interruption
{
    private static readonly AsyncLocal<Heeded?> Current = new();

    /// <summary>How many threads the running command may use.</summary>
    public static int Threads => Current.Value?.Threads ?? 1;

    private static CancellationToken Token => Current.Value?.Token ?? default;

    public static void ThrowIfRequested() => Token.ThrowIfCancellationRequested();

    /// <summary>Heeds these until the scope is disposed.</summary>
    public static Scope Heeding(CancellationToken token, int threads = 1)
    {
        var earlier = Current.Value;
        var changes = earlier is null || earlier.Token != token || earlier.Threads != threads;
        if (changes)
            Current.Value = new(threads, token);
        return new(changes, earlier);
    }

    /// <summary>For a library's routine that cannot be stopped: on a break it is left to finish unwatched.</summary>
    /// <param name="order">That of the matrix; a small one is done before a thread could start.</param>
    public static T Abandonable<T>(Func<T> compute, int order) =>
        order < 200 ? compute() : Task.Run(compute).WaitAsync(Token).GetAwaiter().GetResult();

    internal sealed record Heeded(int Threads, CancellationToken Token);

    internal readonly struct Scope(bool changed, Heeded? earlier) : IDisposable
    {
        public void Dispose()
        {
            if (changed)
                Current.Value = earlier;
        }
    }
}
