namespace PanelScript.Interpreter;

/// <summary>
/// A variable's values as tables show them: by value label where there is one, otherwise in the variable's format.
/// </summary>
internal static class Cells
{
    public static string Show(Dataset data, Variable variable, int row, bool labels = true) =>
        variable.IsString ? variable.StringArray[row] : Show(data, variable, variable.At(row), labels);

    public static string Show(Dataset data, Variable variable, double value, bool labels = true) =>
        (labels ? data.LabelOf(variable, value) : null) ?? DisplayFormat.Of(variable).Text(value);

    /// <summary>The variable's label, or its name if it has none.</summary>
    public static string Title(Variable variable) => variable.Label == "" ? variable.Name : variable.Label;
}
