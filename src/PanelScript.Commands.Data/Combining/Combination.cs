namespace PanelScript.Commands.Data;

/// <summary>Where a combined row came from: the values of _merge.</summary>
internal enum MatchResult : byte
{
    MasterOnly = 1,
    UsingOnly,
    Matched,
    MissingUpdated,
    Conflict,
}

/// <summary>
/// Builds a data set from rows of the master and of the using data. merge, joinby and cross differ only in the rows that
/// they pair. Neither source is changed.
/// </summary>
internal sealed class Combination(Invocation call, Workspace workspace)
{
    public static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "do not copy value labels from the file");
    public static readonly Option<bool> NoNotes = Option.Flag("NONOTEs", "do not copy notes from the file");
    public static readonly Option<bool> Force = Option.Flag(
        "force",
        "where a variable is a string on one side only, take the file's values as missing"
    );
    public static readonly Option<bool> Update = Option.Flag("update", "fill the master's missing values from the file");
    public static readonly Option<bool> Replace = Option.Flag(
        "replace",
        "with update, also overwrite values that are not missing"
    );

    public (Dataset Data, MatchResult[] Results) Of(Dataset master, Dataset other, RowPairs pairs)
    {
        if (call.Has(Replace) && !call.Has(Update))
            throw Errors.Invalid("option replace requires option update");
        var results = new MatchResult[pairs.Master.Length];
        for (var row = 0; row < results.Length; row++)
        {
            results[row] =
                pairs.Using[row] < 0 ? MatchResult.MasterOnly
                : pairs.Master[row] < 0 ? MatchResult.UsingOnly
                : MatchResult.Matched;
        }

        var data = master.Copy();
        if (!pairs.Master.AsSpan().SequenceEqual(Rows.All(master.RowCount)))
            data.TakeRows(pairs.Master);
        foreach (var incoming in other.Variables)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            if (data.Find(incoming.Name) is { } shared)
                Blend(shared, incoming, pairs, results);
            else
                data.Add(incoming.Take(pairs.Using)).Characteristics = Merged(Characteristics.None, incoming.Characteristics);
        }
        TakeDescriptions(data, other);
        return (data, results);
    }

    /// <summary>The using rows below the master's, at a cost that does not grow with those.</summary>
    public Dataset Stacked(Dataset master, Dataset other)
    {
        var (data, below) = (master.Copy(), new Dictionary<Variable, Variable>());
        var rows = Dataset.RequireRoomFor((double)master.RowCount + other.RowCount);
        foreach (var incoming in other.Variables)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            if (data.Find(incoming.Name) is not { } variable)
            {
                variable = data.Add(incoming.Take(ColumnMemory.Filled(master.RowCount, Rows.None)));
                variable.Characteristics = Merged(Characteristics.None, incoming.Characteristics);
            }
            else if (!Reconcile(variable, incoming))
                continue;
            below[variable] = incoming;
        }
        data.Extend(rows, below);
        TakeDescriptions(data, other);
        return data;
    }

    private void TakeDescriptions(Dataset data, Dataset other)
    {
        foreach (var (name, table) in other.ValueLabels.Where(_ => !call.Has(NoLabel)))
        {
            if (data.ValueLabels.ContainsKey(name))
                workspace.Output.Line($"(label {name} already defined)");
            else
                data.SetValueLabel(name, table);
        }
        data.Characteristics = Merged(data.Characteristics, PanelSettings.Store(null, other.Characteristics));
        data.Changed = true;
    }

    /// <summary>Adds the variable that says where each row came from.</summary>
    public static void AddResults(Dataset data, string name, MatchResult[] results, params string[] labels)
    {
        var variable = data.Add(Variable.Stored(name, StorageType.Byte, Array.ConvertAll(results, result => (double)result)));
        if (labels.Length == 0)
            return;
        variable.ValueLabel = "_merge";
        data.SetValueLabel("_merge", new(labels.Select((label, i) => KeyValuePair.Create(i + 1.0, label))));
    }

    /// <summary>
    /// Makes a variable that is on both sides fit to hold the file's values. False if those are to be left out.
    /// </summary>
    private bool Reconcile(Variable shared, Variable incoming)
    {
        var name = shared.Name;
        if (shared.IsString != incoming.IsString)
        {
            if (call.Has(Force))
            {
                workspace.Output.Line(
                    $"(note: variable {name} was {incoming.Type} in the using data, but will be {shared.Type} now; "
                        + "those values are missing)"
                );
                return false;
            }
            throw new ScriptError(
                106,
                $"variable {name} is {shared.Type} in master but {incoming.Type} in using data",
                "convert one of them with destring or tostring"
            );
        }
        if (StorageType.Common(shared.Type, incoming.Type) is var type && type != shared.Type)
        {
            workspace.Output.Line($"(note: variable {name} was {shared.Type}, now {type} to accommodate using data's values)");
            shared.Recast(type);
        }
        shared.Characteristics = Merged(shared.Characteristics, incoming.Characteristics);
        if (shared.ValueLabel == "")
            shared.ValueLabel = incoming.ValueLabel;
        if (shared.Label == "")
            shared.Label = incoming.Label;
        return true;
    }

    /// <summary>
    /// A variable on both sides keeps the master's values, except in rows that only the file has, and as update says.
    /// </summary>
    private void Blend(Variable shared, Variable incoming, RowPairs pairs, MatchResult[] results)
    {
        if (!Reconcile(shared, incoming))
            return;
        var (taken, updates) = (new List<int>(), call.Has(Update));
        for (var row = 0; row < results.Length; row++)
        {
            if (results[row] == MatchResult.UsingOnly || (updates && results[row] >= MatchResult.Matched && Updates(row)))
                taken.Add(row);
        }
        int[] rows = [.. taken];
        var source = incoming.Take(Rows.Take(pairs.Using, rows, Rows.None));
        if (shared.IsString)
            shared.Set(rows, source.Strings);
        else
            shared.Set(rows, source.Numbers);

        bool Updates(int row)
        {
            var from = pairs.Using[row];
            var differs = shared.IsString
                ? shared.Strings[row] != incoming.Strings[from]
                : shared.At(row) != incoming.At(from);
            var offersValue =
                !incoming.IsMissing(from)
                || (shared.IsMissing(row) && !shared.IsString && incoming.At(from) != Missing.Value);
            if (!differs || !offersValue)
                return false;
            results[row] =
                shared.IsMissing(row) && results[row] != MatchResult.Conflict ? MatchResult.MissingUpdated : MatchResult.Conflict;
            return shared.IsMissing(row) || call.Has(Replace);
        }
    }

    private Characteristics Merged(Characteristics own, Characteristics incoming)
    {
        foreach (var (key, text) in incoming.Entries)
        {
            if (own[key] == "" && !(key.StartsWith("note", StringComparison.Ordinal) && int.TryParse(key.AsSpan(4), out _)))
                own = own.With(key, text);
        }
        var newNotes = call.Has(NoNotes)
            ? []
            : incoming.Notes.Select(note => note.Text).Except(own.Notes.Select(note => note.Text)).ToList();
        return newNotes.Aggregate(own, (notes, text) => notes.WithNote(text));
    }
}
