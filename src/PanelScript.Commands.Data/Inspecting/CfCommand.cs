namespace PanelScript.Commands.Data;

internal sealed class CfCommand : ICommand
{
    private static readonly Option<bool> All = Option.Flag("All", "also name the variables that match");
    private static readonly Option<bool> Verbose = Option.Flag("Verbose", "list each cell that differs");

    public CommandSyntax Syntax { get; } =
        new("cf", "Compare variables with those of a file, row by row, and fail if they differ")
        {
            Needs = Parts.Varlist | Parts.Using,
            Options = [All, Verbose],
            Examples = ["sysuse wagepan, clear", "save before, replace", "cf _all using before"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, file, output) = (
            workspace.Variables(call.Varlist),
            DataFiles.ReadDta(workspace, call.Using!),
            workspace.Output
        );
        if (file.RowCount != workspace.Data.RowCount)
            throw new ScriptError(9, $"master has {workspace.Data.RowCount:N0} observations, and using {file.RowCount:N0}");
        var (cells, failed) = (0.0, 0);
        foreach (var own in variables)
        {
            var other = file.Find(own.Name);
            var obstacle =
                other is null ? "does not exist in using"
                : other.IsString != own.IsString ? $"{own.Type} in master but {other.Type} in using"
                : null;
            var rows = obstacle is null
                ? Array.FindAll(Rows.All(file.RowCount), row => CompareCommand.Order(own, other!, row) != 0)
                : [];
            var verdict = obstacle ?? (rows.Length == 0 ? null : $"{rows.Length:N0} mismatch{(rows.Length == 1 ? "" : "es")}");
            (cells, failed) = (cells + rows.Length, failed + (verdict is null ? 0 : 1));
            if (verdict is not null || call.Has(All))
                output.Line($"{own.Name,16}:  {verdict ?? "match"}");
            foreach (var row in call.Has(Verbose) ? rows : [])
                output.Line($"{"",19}obs {row + 1}. {Cell(own, row)} in master; {Cell(other!, row)} in using");
        }
        workspace.R = new() { ["Nsum"] = cells };
        if (failed > 0)
            throw new ScriptError(9, $"the data differ in {Numbers.Counted(failed, "variable")}");
    }

    private static string Cell(Variable variable, int row) =>
        variable.IsString ? $"\"{variable.StringArray[row]}\"" : Numbers.ForMacro(variable.NumberArray[row]);
}
