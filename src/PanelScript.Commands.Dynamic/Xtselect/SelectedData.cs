namespace PanelScript.Commands.Dynamic;

/// <summary>The data as a selection model reads them: a copy in which the outcome is 0 wherever it is not seen.</summary>
internal static class SelectedData
{
    /// <summary>
    /// With no selection variable, the rows whose outcome is not missing are selected, and this holds the marks.
    /// </summary>
    public const string Implied = "_selected";

    public static Workspace Of(Workspace workspace, string outcome, string selection)
    {
        var copy = workspace.Clone(TextWriter.Null);
        var y = new ModelData(copy).Values(outcome);
        if (selection == Implied)
            copy.Data.Put(Variable.Compact(Implied, Array.ConvertAll(y, value => Missing.Is(value) ? 0.0 : 1)));
        var selected = new ModelData(copy).Values(selection);
        var values = new double[y.Length];
        for (var row = 0; row < y.Length; row++)
            values[row] =
                Missing.Is(selected[row]) ? Missing.Value
                : selected[row] > 0 ? y[row]
                : 0;
        copy.Data.Put(Variable.Compact(outcome, values));
        return copy;
    }

    /// <summary>
    /// Refuses a selection variable that does not fit the type, and a selected row with no outcome. Returns notes on the rest.
    /// </summary>
    public static List<string> Check(XtselectRequest request, ModelData data, int[] rows)
    {
        var (outcome, name) = (request.Outcome.Variable, request.Selection.Variable);
        if (name == Implied)
            return [];
        if (name == outcome)
            throw Errors.Invalid($"{name} cannot select itself", "for a censored outcome, use xtunbal with family(tobit)");
        var (y, d) = (data.Values(outcome), data.Values(name));
        rows = Array.FindAll(rows, row => !Missing.Is(d[row]));
        string Example(int[] found) => $"is {Numbers.General(d[found[0]])} in observation {found[0] + 1}";

        if (Array.FindAll(rows, row => d[row] < 0) is [_, ..] negative)
            throw new ScriptError(
                459,
                $"the selection variable {name} {Example(negative)}, and may not be negative",
                "it is 0 where the outcome is not seen"
            );
        var fractional = Array.FindAll(rows, row => d[row] is not (0 or 1));
        if (!request.Censored && fractional.Length > 0)
            throw new ScriptError(
                459,
                $"type 2 needs a selection variable that is 0 or 1, but {name} {Example(fractional)}",
                "if it is censored at 0, use xtselect with type(3)"
            );
        if (request.Censored && fractional.Length == 0 && rows.Length > 0)
            throw new ScriptError(
                459,
                $"type(3) needs a selection variable that varies above 0, but {name} is only 0 or 1",
                "use type(2)"
            );
        if (Array.FindAll(rows, row => d[row] > 0 && Missing.Is(y[row])) is [var first, ..] lacking)
        {
            throw new ScriptError(
                459,
                $"{outcome} is missing in {Numbers.Counted(lacking.Length, "row")} "
                    + $"that {name} selects, first in observation {first + 1}",
                $"correct {name} there, or set it to missing to leave those rows out"
            );
        }
        var ignored = rows.Count(row => d[row] == 0 && !Missing.Is(y[row]) && y[row] != 0);
        return ignored == 0
            ? []
            :
            [
                $"note: {outcome} has a value in {Numbers.Counted(ignored, "row")} "
                    + $"that {name} does not select; it is taken as unseen there.",
            ];
    }
}
