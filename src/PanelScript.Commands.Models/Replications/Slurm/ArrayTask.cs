using System.Diagnostics;

namespace PanelScript.Commands.Models;

/// <summary>One task of an array, as the submitter follows it through its attempts.</summary>
internal sealed class ArrayTask(int index, int[] numbers)
{
    public const int MostFruitlessAttempts = 4;

    private readonly Stopwatch _sinceEnd = new();
    private int _fruitlessAttempts;
    private bool _hasAdvanced;

    public int Index => index;

    public int[] Numbers => numbers;

    /// <summary>That of the latest attempt; null while it waits to be submitted.</summary>
    public string? Job { get; private set; }

    /// <summary>How many replications it is known to have saved.</summary>
    public int Saved { get; private set; }

    /// <summary>Only attempts that saved nothing new count, so a task may be pre-empted any number of times.</summary>
    public bool IsHopeless => _fruitlessAttempts >= MostFruitlessAttempts && !_hasAdvanced;

    public void Start(string? job)
    {
        if (job is not null)
            (_fruitlessAttempts, _hasAdvanced) = (_hasAdvanced ? 1 : _fruitlessAttempts + 1, false);
        Job = job;
        _sinceEnd.Reset();
    }

    public void Found(int saved) => (_hasAdvanced, Saved) = (_hasAdvanced || saved > Saved, Math.Max(saved, Saved));

    /// <summary>
    /// Whether the task has left the queue unfinished. One that Slurm saw succeed gets time for its file to show, and so does a
    /// last attempt unless Slurm saw it fail.
    /// </summary>
    /// <param name="seen">Its line in the queue, if it has one.</param>
    public bool IsDead(QueuedTask? seen)
    {
        if (Job is null || seen is { HasEnded: false })
        {
            _sinceEnd.Reset();
            return false;
        }
        _sinceEnd.Start();
        var fileMayBeLate = seen?.State == "COMPLETED" || (IsHopeless && seen?.State != "FAILED");
        return !fileMayBeLate || _sinceEnd.Elapsed > SlurmFolder.LongestDelay;
    }
}
