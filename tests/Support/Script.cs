using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>A session in a temporary folder of its own, which holds a copy of scripts/data as data/.</summary>
internal sealed class Script : IDisposable
{
    private readonly StringWriter _screen = new();
    private readonly Session _session;

    public Script()
    {
        var data = Directory.CreateDirectory(Path.Combine(Folder, "data")).FullName;
        foreach (var file in Directory.GetFiles(Repository.PathOf("scripts/data")))
            File.Copy(file, Path.Combine(data, Path.GetFileName(file)));
        _session = new Session(new Workspace(TestCommands.Registry, _screen, Folder));
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("panelscript-test-").FullName;

    public Workspace Workspace => _session.Workspace;

    /// <summary>The return code of the last commands.</summary>
    public int Code { get; private set; }

    /// <summary>Runs commands, and returns what they printed, with the folder's path shown as FOLDER.</summary>
    public string Output(string commands)
    {
        _screen.GetStringBuilder().Clear();
        Code = _session.Run(commands);
        return _screen.ToString().Replace(Folder, "FOLDER");
    }

    /// <summary>Runs commands that must succeed.</summary>
    public Script Run(string commands)
    {
        var output = Output(commands);
        Assert.True(Code == 0, $"{commands}\n{output}");
        return this;
    }

    public double Number(string expression) => Workspace.Evaluate(expression).Number;

    public void Dispose()
    {
        Workspace.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}
