using System.Globalization;

namespace PanelScript.Commands.Data;

/// <summary>reshape long.</summary>
internal static class ToLong
{
    /// <summary>The long data, sorted by i and j, and the values of j.</summary>
    public static (Dataset Data, List<string> Values) Reshape(Dataset wide, ReshapePlan plan, OutputSink output)
    {
        if (wide.Find(plan.J) is not null)
            throw new ScriptError(110, $"variable {plan.J} already exists", "are the data long already?");
        var sources = Sources(wide, plan);
        var values = (plan.Values.Count > 0 ? plan.Values : sources.Keys.Select(key => key.Value)).Distinct().ToList();
        values.Sort((a, b) => plan.IsString ? RowOrder.Compare(a, b) : Number(a).CompareTo(Number(b)));
        if (sources.Count == 0)
        {
            throw new ScriptError(
                111,
                "no xij variables found",
                plan.IsString ? "no name starts with a stub" : "if the names end in text, add the string option"
            );
        }

        var keys = plan.I.ConvertAll(name => wide[name]);
        var units = Groups.Of(keys, wide.RowCount);
        if (units.RepeatedRow() is >= 0 and var repeated)
            throw IsIdCommand.NotUnique(wide, keys, repeated, "the observations", code: 9);

        var rows = new int[Dataset.RequireRoomFor((double)wide.RowCount * values.Count)];
        for (var row = 0; row < rows.Length; row++)
            rows[row] = units.Order[row / values.Count];
        var data = wide.Copy();
        data.Drop(sources.Values.Select(source => data[source.Name]));
        data.TakeRows(rows);
        data.Add(JVariable(plan, values, rows.Length, wide.Characteristics));

        // Each long variable takes the place of its first wide one.
        var places = wide.Variables.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        foreach (var (index, stub) in plan.Stubs.Index())
        {
            var columns = values.ConvertAll(value => sources.GetValueOrDefault((stub, value)));
            foreach (var (value, _) in values.Zip(columns).Where(pair => pair.Second is null))
                output.Line($"(note: {ReshapePlan.WideName(stub, value)} not found)");
            var stacked = data.Add(Stacked(ReshapePlan.LongName(stub), columns, units.Order));
            if (plan.Stubs.SequenceEqual(ReshapePlan.StoredIn(wide.Characteristics)?.Stubs ?? []))
                stacked.Label = wide.Characteristics[ReshapePlan.LabelKey(index)];
            places[stacked.Name] = columns.OfType<Variable>().Select(wide.IndexOf).DefaultIfEmpty(int.MaxValue).Min();
        }
        List<Variable> order = [.. plan.I.Append(plan.J).Select(name => data[name])];
        data.Reorder(order.Concat(data.Variables.Except(order).OrderBy(variable => places[variable.Name])));
        data.DeclareSorted(order);
        return (data, values);
    }

    /// <summary>The wide variable for each stub and value. Where two stubs fit a name, it goes to the longer.</summary>
    private static Dictionary<(string Stub, string Value), Variable> Sources(Dataset wide, ReshapePlan plan)
    {
        var sources = new Dictionary<(string, string), Variable>();
        var stubs = plan.Stubs.OrderByDescending(stub => stub.Length).ToList();
        foreach (var variable in wide.Variables.Where(variable => !plan.I.Contains(variable.Name)))
        {
            var (stub, value) = stubs
                .Select(stub => (stub, Value: ValueIn(variable.Name, stub, plan.IsString)))
                .FirstOrDefault(fit => fit.Value is not null);
            if (value is null || (plan.Values.Count > 0 && !plan.Values.Contains(value)))
                continue;
            if (!sources.TryAdd((stub, value), variable))
                throw Errors.Invalid($"{sources[(stub, value)].Name} and {variable.Name} both have j = {value}");
        }
        return sources;
    }

    private static string? ValueIn(string name, string stub, bool isString)
    {
        var (start, end) = stub.Split('@', 2) is [var before, var after] ? (before, after) : (stub, "");
        if (
            name.Length <= start.Length + end.Length
            || !name.StartsWith(start, StringComparison.Ordinal)
            || !name.EndsWith(end, StringComparison.Ordinal)
        )
        {
            return null;
        }
        var value = name[start.Length..^end.Length];
        return isString ? value
            : value.All(char.IsAsciiDigit) ? value.TrimStart('0').PadLeft(1, '0')
            : null;
    }

    private static double Number(string value) => double.Parse(value, CultureInfo.InvariantCulture);

    private static Variable JVariable(ReshapePlan plan, List<string> values, int rowCount, Characteristics stored)
    {
        var levels = plan.IsString ? Variable.Text(plan.J, [.. values]) : Variable.Compact(plan.J, [.. values.Select(Number)]);
        if (stored["ReS_j"] == plan.J)
        {
            (levels.Label, levels.ValueLabel) = (
                stored[ReshapePlan.JLabelKey],
                plan.IsString ? "" : stored[ReshapePlan.JValueLabelKey]
            );
        }
        return levels.Take([.. Enumerable.Range(0, rowCount).Select(row => row % values.Count)]);
    }

    private static Variable Stacked(string name, List<Variable?> columns, int[] units)
    {
        var present = columns.OfType<Variable>().ToList();
        if (present.Count == 0)
            return Variable.AllMissing(name, StorageType.Byte, units.Length * columns.Count);
        if (present.Find(column => column.IsString != present[0].IsString) is { } misfit)
        {
            throw Errors.Invalid(
                $"{misfit.Name} type mismatch with other {name} variables",
                $"{present[0].Name} is {present[0].Type}, and {misfit.Name} is {misfit.Type}"
            );
        }

        var type = present.Select(column => column.Type).Aggregate(StorageType.Common);
        var stacked = type.IsString
            ? Variable.Text(name, Interleave(columns.ConvertAll(column => column?.StringArray), units, ""), type)
            : Variable.Stored(name, type, Interleave(columns.ConvertAll(column => column?.NumberArray), units, Missing.Value));
        stacked.DescribedLike(present[0]).Label = present.TrueForAll(column => column.Label == present[0].Label)
            ? present[0].Label
            : "";
        return stacked;
    }

    private static T[] Interleave<T>(List<T[]?> columns, int[] units, T missing)
    {
        var cells = new T[units.Length * columns.Count];
        foreach (var (j, column) in columns.Index())
        {
            for (var unit = 0; unit < units.Length; unit++)
                cells[unit * columns.Count + j] = column is null ? missing : column[units[unit]];
        }
        return cells;
    }
}
