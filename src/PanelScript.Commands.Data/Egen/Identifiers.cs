namespace PanelScript.Commands.Data;

/// <summary>egen's functions that number groups or rows.</summary>
internal static class Identifiers
{
    public static readonly Option<string?> Label = Option.NewName(
        "Label",
        "group, cut: label the values, under this name",
        "lblname"
    ) with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option<string?> LabelName = Option.NewName("LName", "group: the name of the value label", "lblname");
    private static readonly Option<int> Truncate = Option.Integer(
        "TRuncate",
        int.MaxValue,
        "group: cut each part of a label to this length",
        min: 1
    );
    private static readonly Option<bool> AutoType = Option.Flag("AUTOtype", "group: use the smallest integer type");
    private static readonly Option<int> From = Option.Integer("From", 1, "seq: the first value");
    private static readonly Option<int> To = Option.Integer("To", 0, "seq: the last value, after which it starts again");
    private static readonly Option<int> Block = Option.Integer("Block", 1, "seq: how often each value repeats", min: 1);

    public static Dictionary<string, EgenFunction> All =>
        new()
        {
            ["group"] = new(Group, EgenCall.WithMissing, Label, LabelName, Truncate, AutoType),
            ["tag"] = new(Tag, EgenCall.WithMissing),
            ["seq"] = new(Sequence, ByOption.By, From, To, Block),
            ["fill"] = new(Fill),
        };

    private static Groups Distinct(EgenCall call, List<Variable> keys)
    {
        var rows = call.Rows;
        foreach (var key in call.Options.Has(EgenCall.WithMissing) ? [] : keys)
            rows = Array.FindAll(rows, row => !key.IsMissing(row));
        return Groups.Of(keys, rows);
    }

    private static Variable Group(EgenCall call)
    {
        var (keys, data) = (call.Variables(), call.Workspace.Data);
        var groups = Distinct(call, keys);
        var numbers = call.Counts(
            groups.Spread(call.RowCount, group => group + 1),
            call.Options.Has(AutoType) ? StorageType.Byte : null,
            $"group({string.Join(' ', keys.Select(key => key.Name))})"
        );
        if (!call.Options.Has(Label) && !call.Options.Has(LabelName))
            return numbers;

        numbers.ValueLabel = call.Options.Get(Label) ?? call.Options.Get(LabelName) ?? call.Name;
        data.SetValueLabel(
            numbers.ValueLabel,
            new(
                groups
                    .FirstRows()
                    .Select(
                        (row, group) =>
                            KeyValuePair.Create(
                                group + 1.0,
                                string.Join(
                                    ' ',
                                    keys.Select(key => string.Concat(Cells.Show(data, key, row).Take(call.Options.Get(Truncate))))
                                )
                            )
                    )
            )
        );
        return numbers;
    }

    /// <summary>Unlike other results, this is 0 outside if and in.</summary>
    private static Variable Tag(EgenCall call)
    {
        var (keys, tags) = (call.Variables(), new double[call.RowCount]);
        foreach (var row in Distinct(call, keys).FirstRows())
            tags[row] = 1;
        return call.Result(tags, StorageType.Byte, $"tag({string.Join(' ', keys.Select(key => key.Name))})");
    }

    private static Variable Sequence(EgenCall call)
    {
        if (call.Arguments != "")
            throw Errors.Invalid("seq() takes no arguments", "use the options from(), to() and block()");
        var (from, block) = (call.Options.Get(From), call.Options.Get(Block));
        var span = call.Options.Has(To) ? (long)call.Options.Get(To) - from : int.MaxValue;
        var values = Missing.Column(call.RowCount);
        for (var group = 0; group < call.Groups.Count; group++)
        {
            var rows = call.Groups[group];
            for (var i = 0; i < rows.Length; i++)
                values[rows[i]] = from + Math.Sign(span) * (i / block % (Math.Abs(span) + 1));
        }
        return call.Counts(values, StorageType.Byte);
    }

    /// <summary>Continues the shortest pattern of steps that the list repeats.</summary>
    private static Variable Fill(EgenCall call)
    {
        if (call.Rows.Length < call.RowCount)
            throw Errors.NotAllowed("if or in");
        var start = NumlistParser.Parse(call.Arguments);
        var steps = start.Skip(1).Zip(start, (next, previous) => next - previous).ToList();
        var period = Enumerable
            .Range(1, steps.Count)
            .FirstOrDefault(length =>
                steps.Skip(length).Zip(steps).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * Math.Abs(pair.First))
            );
        if (period == 0)
            throw Errors.Invalid("fill() needs at least two numbers");
        return call.Result(call.ForEachRow(row => start[row % period] + row / period * (start[period] - start[0])));
    }
}
