using System.Globalization;
using PanelScript.Data;

namespace PanelScript.Kernels;

/// <summary>A defined family with its further indexes and its data filled in.</summary>
internal sealed class FormulaFamily(
    FamilyDefinition definition,
    IReadOnlyList<IndexDesign> indexes,
    IReadOnlyList<DesignColumn> data
) : Family(definition.Name, definition.LogLikelihood.Density)
{
    public override void CheckSupport(string variable, double[] values, int[] rows)
    {
        foreach (var (text, condition) in definition.Support)
        {
            // An initial period needs only the outcome.
            var read = condition.Inputs().Select(slot => Input(slot, values)).ToList();
            var complete = Array.FindAll(rows, row => read.TrueForAll(column => Observed.Is(column[row])));
            var holds = ScalarValues.Columns([condition], slot => Input(slot, values), complete, values.Length)[0];
            if (Array.FindAll(complete, row => holds[row] == 0 || double.IsNaN(holds[row])) is not [_, ..] outside)
                continue;
            throw new EstimationException(
                EstimationException.BadData,
                $"family({Name}) needs {text}, which fails in {Describe(outside.Min(), variable, values)}",
                "recode the outcome, or choose another family()"
            );
        }
    }

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        CheckSupport(variable, values, rows);
        RequireVariation(variable, values, rows);
        if (definition.Indexes.Contains(variable))
        {
            throw new EstimationException(
                EstimationException.Contradiction,
                $"index {variable} of family({Name}) has the outcome's name",
                "rename one of them"
            );
        }

        // Heckman's first periods are not among these rows, so the columns cover the whole data.
        var columns = definition.LogLikelihood.Columns(slot => Input(slot, values), Rows.All(values.Length), values.Length);
        var start = new FormulaStart(definition, columns, values, rows);
        void RequireDefined(int[] modelled)
        {
            if (RowJets.FirstUndefined(Density, columns, modelled, (index, _) => start.Inputs[index]) is not { } row)
                return;
            var inputs = definition.InputNames.Zip(start.Inputs, (name, value) => $"{name} = {Text(value)}");
            throw new EstimationException(
                1400,
                $"loglik of family({Name}), or a derivative of it, is not "
                    + $"finite at the start in {Describe(row, variable, values)}",
                $"the start is {string.Join(", ", inputs)}; guard it with cond(), or write parameter NAME = #"
            );
        }
        RequireDefined(rows);
        var outcome = new FormulaOutcome(
            variable,
            columns,
            definition,
            indexes,
            [.. data.Select(column => column.Regressor)],
            start.Inputs
        )
        {
            Categories = Array.TrueForAll(rows, row => values[row] is 0 or 1) ? [0, 1] : [],
            Scale = start.Scale,
            ConstantStart = start.Inputs[0],
            RequireDefined = RequireDefined,
        };
        return outcome.WithParameters(rows, name => name, Parameter.Common);
    }

    private static string Text(double value) => value.ToString("G7", CultureInfo.InvariantCulture);

    private double[] Input(int slot, double[] outcome) => data.ElementAtOrDefault(slot - definition.FirstData)?.Values ?? outcome;

    private string Describe(int row, string variable, double[] values) =>
        $"observation {row + 1} ({variable} = {Text(values[row])}"
        + string.Concat(
            data.Where(column => Observed.Is(column.Values[row]))
                .Select(column => $", {column.Name} = {Text(column.Values[row])}")
        )
        + ")";
}
