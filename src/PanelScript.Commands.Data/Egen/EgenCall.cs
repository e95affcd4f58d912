using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>
/// What an egen function works from. Columns have a value for every row of the data, missing outside if and in.
/// </summary>
internal sealed class EgenCall(Invocation call, OptionValues options, Workspace workspace, NewVariable target, string arguments)
{
    public static readonly Option<bool> WithMissing = Option.Flag(
        "Missing",
        "count missing values as values; for totals, missing if all are"
    );

    public OptionValues Options => options;

    public Workspace Workspace => workspace;

    public string Name => target.Name;

    public string Arguments => arguments;

    public int RowCount => workspace.Data.RowCount;

    public int[] Rows { get; } = Selection.Of(call, workspace).Rows;

    /// <summary>The selected rows in their by-groups.</summary>
    public Groups Groups => field ??= Groups.Of(ByOption.Keys(call, workspace), Rows);

    public List<Variable> Variables() =>
        workspace.Variables(arguments) is [_, ..] variables ? variables : throw Errors.Required("varlist");

    /// <summary>The argument as a numeric expression.</summary>
    public double[] Values() => Column().NumberArray;

    /// <summary>The argument as an expression of either type. Never write to its cells.</summary>
    public Variable Column()
    {
        if (Rows.Length == RowCount && workspace.Data.Find(arguments) is { } plain)
            return plain;
        if (!call.Has(ByOption.By) || !Regex.IsMatch(arguments, @"\b_[nN]\b|\[|\bsum\("))
            return Evaluate(Rows, call.By, Rows);

        // Subscripts count within a group, so by() must look to the expression as the prefix would.
        var (data, all) = (workspace.Data, Groups.Of(ByOption.Keys(call, workspace), RowCount));
        var selected = new Selection(Rows).Marks(RowCount);
        var rows = PanelScript.Data.Rows.Where(PanelScript.Data.Rows.Take(selected, all.Order, false));
        workspace.Data = data.Copy();
        try
        {
            workspace.Data.Permute(all.Order);
            return Evaluate(
                rows,
                new ByGroups(ByOption.Keys(call, workspace), RowCount),
                PanelScript.Data.Rows.Take(all.Order, rows, 0)
            );
        }
        finally
        {
            workspace.Data = data;
        }
    }

    /// <summary>The result, in the type that the user gave, or else in <paramref name="usual"/> or the default type.</summary>
    public Variable Result(double[] values, StorageType? usual = null, string label = "")
    {
        var variable = Variable.Numeric(Name, target.Type ?? usual ?? workspace.Settings.DefaultType, values);
        (variable.Label, variable.ValueLabel) = (label, target.ValueLabel);
        return variable;
    }

    /// <summary>A result that must stay exact: the type grows to hold it.</summary>
    public Variable Counts(double[] values, StorageType? usual = null, string label = "")
    {
        var type = target.Type ?? usual ?? workspace.Settings.DefaultType;
        var variable = Variable.Numeric(Name, type.IsString || type.Holds(values) ? type : StorageType.Smallest(values), values);
        (variable.Label, variable.ValueLabel) = (label, target.ValueLabel);
        return variable;
    }

    public Variable Result(Func<int, string> ofRow)
    {
        var values = Enumerable.Repeat("", RowCount).ToArray();
        foreach (var row in Rows)
            values[row] = ofRow(row);
        return Variable.Text(Name, values, target.Type);
    }

    public double[] ForEachRow(Func<int, double> ofRow, double elsewhere = Missing.Value)
    {
        var values = new double[RowCount];
        Array.Fill(values, elsewhere);
        foreach (var row in Rows)
            values[row] = ofRow(row);
        return values;
    }

    /// <summary>A column that has its group's statistic in each selected row.</summary>
    public double[] Spread(double[] values, Func<WeightedSample, double> statistic)
    {
        var ofGroup = GroupStatistic.Of(Groups, values, statistic, workspace.Machine);
        return Groups.Spread(RowCount, group => ofGroup[group]);
    }

    private Variable Evaluate(int[] rows, ByGroups? by, int[] destinations)
    {
        var node = new Binder(workspace, by).Bind(ExpressionParser.Parse(arguments));
        var column = Variable.AllMissing(arguments, node is NumberNode ? StorageType.Double : StorageType.StrL, RowCount);
        if (node is NumberNode numbers)
            column.Set(destinations, numbers.Evaluate(rows));
        else
            column.Set(destinations, ((StringNode)node).Evaluate(rows));
        return column;
    }
}
