using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class DescribeCommand : ICommand
{
    private static readonly Option<bool> Short = Option.Flag("Short", "leave out the variables");
    private static readonly Option<bool> Simple = Option.Flag("SImple", "show only the names");
    private static readonly Option<bool> FullNames = Option.Flag("Fullnames", "do not shorten the names");
    private static readonly Option<bool> StoreNames = Option.Flag("VARList", "store r(varlist) and r(sortlist)");

    public CommandSyntax Syntax { get; } =
        new("Describe", "Describe the data in memory, or in a .dta file")
        {
            Takes = Parts.Varlist | Parts.Using,
            Options = [Short, Simple, FullNames, StoreNames, .. Option.Cosmetic("Numbers")],
            Examples = ["sysuse wagepan, clear", "describe lwage educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, whole) = (
            call.Using is { } file ? DataFiles.ReadDta(workspace, file, null) : workspace.Data,
            call.Varlist.IsEmpty
        );
        if (call.Using is not null)
            data.Changed = false;
        var variables = whole ? [.. data.Variables] : data.Match(call.Varlist, workspace.Settings);
        var sortedBy = string.Join(' ', data.SortedBy.Select(key => key.Name));
        workspace.R = new()
        {
            ["N"] = data.RowCount,
            ["k"] = data.Variables.Count,
            ["width"] = data.Variables.Sum(variable => variable.Type.Width),
            ["changed"] = data.Changed ? 1 : 0,
        };
        if (call.Has(StoreNames))
            (workspace.R.Macros["varlist"], workspace.R.Macros["sortlist"]) = (
                string.Join(' ', variables.Select(variable => variable.Name)),
                sortedBy
            );
        if (call.Has(Simple))
        {
            DsCommand.WriteNames(variables, workspace);
            return;
        }

        var table = new TextTable(Left(16), Left(8), Left(11), Left(11), Left(33)).Text();
        if (whole)
        {
            table.Text("Contains data" + (data.FileName == "" ? "" : $" from {data.FileName}"));
            table
                .Text($"  obs:{Numbers.Count(data.RowCount),14}{"",26}{data.Label}")
                .Text($" vars:{data.Variables.Count,14:N0}{"",26}{data.Timestamp}");
        }
        if (!call.Has(Short) && variables.Count > 0)
        {
            if (whole)
                table.Border();
            table
                .Text("              storage   display    value")
                .Text("variable name   type    format     label      variable label")
                .Border();
            foreach (var variable in variables)
                table.Row(
                    call.Has(FullNames) ? variable.Name : TextTable.Abbreviate(variable.Name, 15),
                    $"{variable.Type}",
                    variable.Format,
                    variable.ValueLabel,
                    variable.Label
                );
            if (whole)
                table.Border();
        }
        if (whole)
            table.Text($"Sorted by: {sortedBy}");
        if (whole && data.Changed)
            table.Text("     Note: Dataset has changed since last saved.");
        workspace.Output.Write(table);
    }
}
