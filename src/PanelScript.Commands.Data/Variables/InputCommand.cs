namespace PanelScript.Commands.Data;

internal sealed class InputCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("INPut", "Type in data, up to end")
        {
            Takes = Parts.Anything,
            Needs = Parts.Block,
            Usage = "[[type] newvar ...]",
            Examples = ["clear", "input id str5 name\n1 \"Ann\"\n2 \"Bo\"\nend"],
        };

    /// <summary>New variables are filled from the first row. Without any, the lines are added below the data.</summary>
    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data.Copy();
        var lines = call.Block!.Statements.Where(line => !line.IsComment).ToList();
        var (first, hadRows) = (call.Main == "" ? data.RowCount : 0, data.RowCount > 0);
        List<Variable> variables =
            call.Main == ""
                ? [.. data.Variables]
                : NewVariable
                    .ParseList(call.Main, data)
                    .ConvertAll(declared =>
                    {
                        var variable = Variable.AllMissing(
                            declared.Name,
                            declared.Type ?? workspace.Settings.DefaultType,
                            data.RowCount
                        );
                        variable.ValueLabel = declared.ValueLabel;
                        return data.Add(variable);
                    });
        if (variables.Count == 0)
            throw Errors.Required("varlist");
        if (hadRows && first == 0 && lines.Count > data.RowCount)
            throw Errors.Invalid(
                $"there are {lines.Count} lines for {data.RowCount} observations",
                "clear the data first, or set obs"
            );

        data.Extend(first + lines.Count);
        foreach (var (index, line) in lines.Index())
        {
            var words = new Tokenizer(" ,").All(workspace.Runner.Expand(line.Text)).FindAll(word => word != ",");
            if (words.Count != variables.Count)
                throw At(line, $"the line has {Numbers.Counted(words.Count, "value")} for {variables.Count} variables");
            foreach (var (variable, word) in variables.Zip(words))
            {
                if (variable.IsString)
                    variable.Set(first + index, word, promote: false);
                else if (Lexical.TryNumber(word, out var x) || Missing.TryParse(word, out x))
                    variable.Set(first + index, x, promote: false);
                else
                    throw At(
                        line,
                        $"'{word}' cannot be read as a number",
                        $"for text, put a type such as str20 before {variable.Name}"
                    );
            }
        }
        workspace.Data = data;
    }

    private static ScriptError At(Statement line, string message, string? hint = null) =>
        new(198, message, hint) { Position = line.Position };
}
