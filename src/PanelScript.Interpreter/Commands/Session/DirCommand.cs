using System.Globalization;

namespace PanelScript.Interpreter;

internal sealed class DirCommand : ICommand
{
    private static readonly Option<bool> Wide = Option.Flag("Wide", "show the names alone");

    public CommandSyntax Syntax { get; } =
        new("dir", "List files; ls is the same")
        {
            Takes = Parts.Anything,
            Usage = "[folder | pattern]",
            Options = [Wide],
            Examples = ["dir *.dta"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var path = workspace.PathOf(Lexical.Unquote(call.Main) is not "" and var typed ? typed : ".");
        var (folder, pattern) = Directory.Exists(path)
            ? (path, "*")
            : (Path.GetDirectoryName(path) ?? path, Path.GetFileName(path));
        var entries = (Directory.Exists(folder) ? new DirectoryInfo(folder).GetFileSystemInfos() : [])
            .Where(entry => Substitution.MatchesWildcard(entry.Name, pattern))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ToList();
        var table = new TextTable(Column.Fitted(2), Column.Fitted(2), Column.Fitted(2, alignLeft: true));
        foreach (var entry in entries)
        {
            var size = entry is FileInfo file ? Numbers.Count(file.Length) : "<dir>";
            table.Row(size, entry.LastWriteTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), entry.Name);
        }
        if (entries.Count == 0)
            workspace.Output.Line("(no files)");
        else if (call.Has(Wide))
            workspace.Output.Line(string.Join("  ", entries.Select(entry => entry.Name)));
        else
            workspace.Output.Write(table);
    }
}
