namespace PanelScript.Interpreter;

internal sealed class AdopathCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("adopath", "Show or change the folders in which .ado files are sought")
        {
            Takes = Parts.Text,
            Usage = "[+ folder | ++ folder | - folder]",
            Examples = ["adopath + \"ado\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var folder = Lexical.Unquote(call.Main.TrimStart('+', '-'));
        var others = workspace.Settings.AdoPath.Where((known, i) => known != folder && $"{i + 1}" != folder).ToList();
        workspace.Settings.AdoPath = call.Main switch
        {
            "" => others,
            ['+', '+', _, ..] => [folder, .. others],
            ['+', _, ..] => [.. others, folder],
            ['-', _, ..] => others,
            _ => throw Errors.InvalidSyntax(Syntax),
        };
        foreach (var (index, known) in workspace.Settings.AdoPath.Index())
            workspace.Output.Line($"  [{index + 1}]  \"{known}\"");
    }
}
