namespace PanelScript.Commands.Data;

/// <param name="old">saveold rather than save.</param>
internal sealed class SaveCommand(bool old) : ICommand
{
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "leave out value labels");
    private static readonly Option<bool> Orphans = Option.Flag("Orphans", "also save value labels that no variable uses");
    private static readonly Option<bool> EmptyOk = Option.Flag("emptyok", "save even if there are no variables");
    private static readonly Option<int> Version = Option.Integer(
        "Version",
        13,
        "the Stata release that must be able to read it",
        11,
        19
    );

    public CommandSyntax Syntax { get; } =
        new(old ? "saveold" : "SAve", old ? "Save a .dta file for Stata 11 to 13" : "Save the data as a .dta file")
        {
            Takes = Parts.Anything,
            Usage = "[filename]",
            Options = [DataFiles.Replace, NoLabel, Orphans, EmptyOk, .. old ? [Version] : Array.Empty<Option>()],
            Examples = ["sysuse keane, clear", old ? "saveold panel12, version(12) replace" : "save panel, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        if (data.Variables.Count == 0 && !call.Get(EmptyOk))
            throw DataFiles.NoVariables();
        var name = call.Main != "" ? Lexical.Unquote(call.Main) : data.FileName;
        if (name == "")
            throw Errors.Invalid("invalid file specification", "name the file: save filename");

        var saved = data.Copy();
        var used = data.Variables.Select(variable => variable.ValueLabel).ToHashSet();
        foreach (var label in data.ValueLabels.Keys)
        {
            if (call.Get(NoLabel) || !(call.Get(Orphans) || used.Contains(label)))
                saved.SetValueLabel(label, null);
        }
        var release =
            !old || call.Get(Version) >= 14 ? 118
            : call.Get(Version) == 13 ? 117
            : 114;
        var now = DateTime.Now;
        DataFiles.Write(workspace, name, ".dta", call.Get(DataFiles.Replace), stream =>
            DtaWriter.Write(saved, stream, release, now, workspace.Cancellation)
        );
        (data.FileName, data.Timestamp, data.Changed) = (workspace.PathOf(name, ".dta"), DtaWriter.Timestamp(now), false);
    }
}
