namespace PanelScript.Commands.Data;

/// <summary>reshape wide.</summary>
internal static class ToWide
{
    /// <summary>The wide data, sorted by i, and the values of j.</summary>
    public static (Dataset Data, List<string> Values) Reshape(Dataset source, ReshapePlan plan, OutputSink output)
    {
        var (keys, j) = (plan.I.ConvertAll(name => source[name]), source[plan.J]);
        var varying = plan.Stubs.ConvertAll(stub => source[ReshapePlan.LongName(stub)]);
        if (
            keys.Concat(varying).Append(j).CountBy(variable => variable).FirstOrDefault(count => count.Value > 1).Key is { } twice
        )
            throw Errors.Invalid($"{twice.Name} may be only one of a stub, i() and j()");
        var units = Groups.Of(keys, source.RowCount);
        var (values, rowsByValue) = Cells(j, plan, keys, units, source, output);
        foreach (var other in source.Variables.Except([.. keys, .. varying, j]))
            RequireConstant(other, keys, units, source);

        var data = source.Copy();
        data.Drop(varying.Append(j).Select(variable => data[variable.Name]));
        data.TakeRows(units.FirstRows());
        var order = plan.I.ConvertAll(name => data[name]);
        data.DeclareSorted(order);
        foreach (var (value, rows) in values.Zip(rowsByValue))
        {
            foreach (var (stub, variable) in plan.Stubs.Zip(varying))
            {
                order.Add(data.Add(variable.Take(rows).Copy(ReshapePlan.WideName(stub, value))));
                order[^1].Label = $"{value} {variable.Name}";
            }
        }
        data.Reorder(order);
        var stored = data.Characteristics.With(ReshapePlan.JLabelKey, j.Label).With(ReshapePlan.JValueLabelKey, j.ValueLabel);
        data.Characteristics = varying
            .Index()
            .Aggregate(stored, (labels, entry) => labels.With(ReshapePlan.LabelKey(entry.Index), entry.Item.Label));
        return (data, values);
    }

    /// <summary>The values of j, and for each the row that every unit has with it.</summary>
    private static (List<string> Values, List<int[]> Rows) Cells(
        Variable j,
        ReshapePlan plan,
        List<Variable> keys,
        Groups units,
        Dataset source,
        OutputSink output
    )
    {
        if (j.IsString != plan.IsString)
        {
            throw new ScriptError(
                109,
                $"variable {j.Name} is {(j.IsString ? "string; add" : "numeric; leave out")} the string option"
            );
        }
        var (levels, unitOf) = (Groups.Of([j], source.RowCount), units.Membership());
        if (levels.Count == 0)
            throw Errors.NoObservations();
        if (levels.Count > Dataset.MaxVariables)
            throw new ScriptError(134, $"variable {j.Name} takes on too many values");
        var found = new OrderedDictionary<string, int[]>();
        foreach (var (level, example) in levels.FirstRows().Index())
        {
            if (j.IsMissing(example))
                throw new ScriptError(498, $"variable {j.Name} contains missing values", $"observation {example + 1} is one");
            var value = j.IsString ? j.Strings[example] : Numbers.ForMacro(j.Numbers[example]);
            if (plan.Values.Count > 0 && !plan.Values.Contains(value))
            {
                output.Line(
                    $"(note: {Numbers.Counted(levels[level].Length, "observation")} with {j.Name} = {value}, "
                        + "which j() does not list, left out)"
                );
                continue;
            }
            var rows = found[value] = NoRows();
            foreach (var row in levels[level])
            {
                rows[unitOf[row]] =
                    rows[unitOf[row]] == Rows.None
                        ? row
                        : throw new ScriptError(
                            9,
                            $"values of variable {j.Name} not unique within {string.Join(' ', plan.I)}",
                            $"{IsIdCommand.Describe(source, [.. keys, j], row)} occurs more than once"
                        );
            }
        }
        List<string> values = plan.Values.Count > 0 ? plan.Values : [.. found.Keys];
        return (values, values.ConvertAll(value => found.GetValueOrDefault(value) ?? NoRows()));

        int[] NoRows() => [.. Enumerable.Repeat(Rows.None, units.Count)];
    }

    private static void RequireConstant(Variable variable, List<Variable> keys, Groups units, Dataset source)
    {
        for (var unit = 0; unit < units.Count; unit++)
        {
            foreach (var row in units[unit])
            {
                if (RowOrder.Compare([variable], row, units[unit][0]) == 0)
                    continue;
                throw new ScriptError(
                    9,
                    $"variable {variable.Name} not constant within {string.Join(' ', keys.Select(key => key.Name))}",
                    $"it varies where {IsIdCommand.Describe(source, keys, row)}; list it among the stubs, or drop it"
                );
            }
        }
    }
}
