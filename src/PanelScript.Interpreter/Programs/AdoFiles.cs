namespace PanelScript.Interpreter;

/// <summary>
/// Finds a user's own commands: name.ado in a folder of the adopath, or in its subfolder named for the first letter.
/// </summary>
internal static class AdoFiles
{
    public static string? Find(string name, Workspace workspace) =>
        !Lexical.IsName(name)
            ? null
            : workspace
                .Settings.AdoPath.SelectMany(folder => new[] { $"{folder}/{name}.ado", $"{folder}/{name[0]}/{name}.ado" })
                .FirstOrDefault(path => File.Exists(workspace.PathOf(path)));

    /// <summary>
    /// Whether the user's file is run in place of the built-in commands that answer to its name. One that needs Mata could not be.
    /// </summary>
    public static bool Wins(string name, CommandEntry[] builtIn, Workspace workspace) =>
        !workspace.Commands.IsReserved(builtIn)
        && Find(name, workspace) is { } path
        && (builtIn.Length == 0 || !File.ReadLines(workspace.PathOf(path)).Any(CallsMata));

    private static bool CallsMata(string line) =>
        !line.TrimStart().StartsWith('*') && line.Split("//")[0].Split(' ', '\t', ':').Contains("mata");

    /// <summary>Runs the file, and returns the program that it defines; null if there is no such file.</summary>
    public static UserProgram? Load(string name, Workspace workspace)
    {
        if (Find(name, workspace) is not { } path)
            return null;

        // Two files may each have a subprogram of the same name, so each file's are kept apart.
        var outside = new Dictionary<string, UserProgram>(workspace.Programs);
        Dictionary<string, UserProgram> defined;
        workspace.Programs.Clear();
        try
        {
            using var quiet = workspace.Output.Quietly();
            DoFiles.Run(workspace, path, "", echo: false);
            defined = new(workspace.Programs);
        }
        finally
        {
            workspace.Programs.Clear();
            foreach (var (key, program) in outside)
                workspace.Programs[key] = program;
        }

        foreach (var key in defined.Keys.ToList())
            defined[key] = defined[key] with { Siblings = defined };
        return workspace.Programs[name] = defined.GetValueOrDefault(name)
            ?? throw new ScriptError(199, $"{path} does not define the program {name}");
    }
}
