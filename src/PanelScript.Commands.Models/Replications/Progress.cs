using System.Diagnostics;

namespace PanelScript.Commands.Models;

/// <summary>
/// On a terminal, one line with the count and the time left. Elsewhere a dot for each replication, or x if it failed.
/// </summary>
internal sealed class Progress : IDisposable
{
    private const int DotsPerLine = 50;
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(0.2);

    private readonly OutputSink _output;
    private readonly string _title;
    private readonly int _total,
        _step,
        _atStart;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _shownAt;
    private int _dotted;
    private bool _failedSinceDot;

    /// <param name="step">The replications that a dot stands for; 0 for no dots.</param>
    public Progress(OutputSink output, string title, int total, int finished, int step)
    {
        (_output, _title, _total, _atStart) = (output, title, total, finished);
        _step = output.IsTerminal || !output.IsShown ? 0 : step;
        if (_step > 0)
            output.Line($"{title} ({total})\n----+--- 1 ---+--- 2 ---+--- 3 ---+--- 4 ---+--- 5");
    }

    /// <param name="elsewhere">Replications that have finished, but are not in the results yet.</param>
    public void Show(ReplicationResults results, int elsewhere = 0)
    {
        while (_step > 0 && results.Values.TryGetValue(_dotted + 1, out var values))
        {
            _failedSinceDot |= values is null;
            if (++_dotted % _step != 0)
                continue;
            _output.Write(_failedSinceDot ? "x" : ".");
            _failedSinceDot = false;
            if (_dotted / _step % DotsPerLine == 0)
                _output.Line($"{_dotted,6}");
        }
        if (!_output.IsTerminal || _clock.Elapsed - _shownAt < Refresh)
            return;
        _shownAt = _clock.Elapsed;
        var done = results.Count + elsewhere;
        var failed = results.Failed > 0 ? $", {Numbers.Count(results.Failed)} failed" : "";
        var left = done > _atStart ? $", {Duration(_shownAt * (_total - done) / (done - _atStart))} left" : "";
        _output.ShowStatus($"{_title}: {Numbers.Count(done)} of {Numbers.Count(_total)}{failed}{left}");
    }

    public void Dispose()
    {
        _output.ShowStatus("");
        if (_step > 0 && _output.Column > 0)
            _output.Line();
    }

    private static string Duration(TimeSpan time) =>
        time.TotalHours >= 1 ? $"{(int)time.TotalHours} h {time.Minutes} min"
        : time.TotalMinutes >= 1 ? $"{time.Minutes} min {time.Seconds} s"
        : $"{Math.Ceiling(time.TotalSeconds)} s";
}
