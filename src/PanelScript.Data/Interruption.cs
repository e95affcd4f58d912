namespace PanelScript.Data;

/// <summary>
/// Lets a pure computation heed Ctrl-C however deep it lies, with no token in its signature. The token follows the running
/// command onto other threads, and no other workspace sees it. File writers take their own, since results are saved after a
/// break.
/// </summary>
internal static class Interruption
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    public static void ThrowIfRequested() => Current.Value.ThrowIfCancellationRequested();

    /// <summary>Heeds the token until the scope is disposed.</summary>
    public static Scope Heeding(CancellationToken token)
    {
        var earlier = Current.Value;
        if (earlier != token)
            Current.Value = token;
        return new(earlier != token, earlier);
    }

    /// <summary>For a library's routine that cannot be stopped: on a break it is left to finish unwatched.</summary>
    /// <param name="order">That of the matrix; a small one is done before a thread could start.</param>
    public static T Abandonable<T>(Func<T> compute, int order) =>
        order < 200 ? compute() : Task.Run(compute).WaitAsync(Current.Value).GetAwaiter().GetResult();

    internal readonly struct Scope(bool changed, CancellationToken earlier) : IDisposable
    {
        public void Dispose()
        {
            if (changed)
                Current.Value = earlier;
        }
    }
}
