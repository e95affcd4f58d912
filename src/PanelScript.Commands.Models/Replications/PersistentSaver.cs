namespace PanelScript.Commands.Models;

/// <summary>Saves a run's results so that a failing disk neither ends the run nor loses what it found.</summary>
/// <param name="write">Writes the results so far to a file.</param>
internal sealed class PersistentSaver(Workspace workspace, ResultsFile file, Action<ResultsFile> write)
{
    private bool _hasWarned;

    public void SaveMeanwhile()
    {
        try
        {
            write(file);
        }
        catch (DataException fault)
        {
            if (!_hasWarned)
                workspace.Output.Warn($"Warning: {fault.Message}; the run goes on, and tries again");
            _hasWarned = true;
        }
    }

    /// <summary>If this fails, the results are put wherever they can be written, and the error says where they are.</summary>
    public void SaveFinally(SlurmFolder? tasks)
    {
        try
        {
            write(file);
        }
        catch (DataException fault)
        {
            string?[] places = [Rescue(), tasks is null ? null : $"the tasks' results are in {tasks.Path}"];
            throw new ScriptError(
                fault.Code,
                fault.Message,
                places.Any(place => place is not null) ? string.Join(", and ", places.OfType<string>()) : fault.Hint
            );
        }
    }

    private string? Rescue()
    {
        foreach (var folder in (string[])[workspace.Directory, Path.GetTempPath()])
        {
            var path = Path.Combine(folder, $"recovered-{Guid.NewGuid():N}.dta");
            try
            {
                write(new(path));
                return $"the results are in {path}, from which resume can go on";
            }
            catch (DataException)
            {
                // The same quota or full disk may hold here too.
            }
        }
        return null;
    }
}
