using System.Runtime.InteropServices;

namespace PanelScript.Data;

/// <summary>
/// The data in memory. Each method either completes or changes nothing. A command of several steps works on a
/// <see cref="Copy"/> and installs it at the end.
/// </summary>
internal sealed class Dataset(int rowCount = 0)
{
    public const int MaxVariables = 120_000;
    public const int MaxRows = 2_000_000_000;

    private readonly List<Variable> variables = [];
    private readonly Dictionary<string, Variable> byName = [];
    private readonly Dictionary<string, Variable> hidden = [];
    private readonly Dictionary<string, ValueLabel> valueLabels = [];
    private Variable[] sortedBy = [];
    private PanelIndex? panelIndex;

    public int RowCount { get; private set; } = rowCount;

    public IReadOnlyList<Variable> Variables => variables;

    public WideColumns Wide => field ?? Interlocked.CompareExchange(ref field, new(this), null) ?? field;

    public string Label
    {
        get;
        set
        {
            field = value;
            Changed = true;
        }
    } = "";

    /// <summary>Those of <c>_dta</c>, which include its notes and the panel settings.</summary>
    public Characteristics Characteristics
    {
        get;
        set
        {
            field = value;
            Changed = true;
        }
    } = Characteristics.None;

    public IReadOnlyDictionary<string, ValueLabel> ValueLabels => valueLabels;

    /// <summary>Whether anything but the order of rows has changed since the data were loaded or saved.</summary>
    public bool Changed { get; set; }

    /// <summary>The file last used or saved; empty if there is none.</summary>
    public string FileName { get; set; } = "";

    public string Timestamp { get; set; } = "";

    /// <summary>
    /// The variables that the rows are known to be in ascending order of. Editing one drops it and those after it.
    /// </summary>
    public IReadOnlyList<Variable> SortedBy => sortedBy;

    public Variable this[string name] => Find(name) ?? throw new DataException(111, $"variable {name} not found");

    public Variable? Find(string name) => byName.GetValueOrDefault(name);

    public int IndexOf(Variable variable)
    {
        var all = CollectionsMarshal.AsSpan(variables);
        for (var position = 0; position < all.Length; position++)
        {
            if (all[position] == variable)
                return position;
        }
        return -1;
    }

    /// <summary>Costs nothing per row. The copy has its own <see cref="Variable"/> objects: look them up by name.</summary>
    public Dataset Copy()
    {
        var copy = CopyWithoutVariables(RowCount);
        foreach (var variable in variables)
        {
            copy.Attach(variable.Copy(), copy.variables.Count);
        }
        foreach (var (key, column) in hidden)
        {
            copy.hidden[key] = column.Copy();
        }
        copy.sortedBy = Array.ConvertAll(sortedBy, key => copy[key.Name]);
        (copy.panelIndex, copy.Changed) = (panelIndex, Changed);
        return copy;
    }

    /// <summary>A start for data of another shape: it keeps the labels, characteristics and file name.</summary>
    public Dataset CopyWithoutVariables(int rows)
    {
        var copy = new Dataset(rows)
        {
            Label = Label,
            Characteristics = Characteristics,
            FileName = FileName,
            Timestamp = Timestamp,
        };
        foreach (var (name, table) in valueLabels)
        {
            copy.valueLabels[name] = table;
        }
        return copy;
    }

    /// <summary>Throws unless a data set can have this many rows.</summary>
    public static int RequireRoomFor(double rows) =>
        rows <= MaxRows
            ? (int)rows
            : throw new DataException(
                901,
                "no room to add more observations",
                $"that would make {rows:N0}, and the limit is {MaxRows:N0}"
            );

    /// <summary>Throws unless a new variable could have this name.</summary>
    public void RequireNewName(string name)
    {
        Names.Require(name);
        if (byName.ContainsKey(name))
        {
            throw new DataException(110, $"variable {name} already defined");
        }
    }

    public Variable Add(Variable variable, int? position = null)
    {
        RequireNewName(variable.Name);
        if (variables.Count == MaxVariables)
        {
            throw new DataException(900, $"no room to add more variables: the limit is {MaxVariables:N0}");
        }
        Attach(variable, position ?? variables.Count);
        Changed = true;
        return variable;
    }

    /// <summary>Puts a variable in the place of the one with its name.</summary>
    public Variable Replace(Variable variable)
    {
        var old = this[variable.Name];
        Attach(variable, IndexOf(old));
        NoteEdit(old);
        variables.Remove(old);
        old.Owner = null;
        return variable;
    }

    /// <summary>Adds a variable, or puts it in the place of one with its name.</summary>
    public Variable Put(Variable variable) => Find(variable.Name) is null ? Add(variable) : Replace(variable);

    /// <summary>As in Stata, dropping the last variable drops the rows too.</summary>
    public void Drop(IEnumerable<Variable> dropped)
    {
        var own = dropped.Where(variable => variable.Owner == this).Distinct().ToList();
        foreach (var variable in own)
        {
            NoteEdit(variable);
            byName.Remove(variable.Name);
            variable.Owner = null;
        }
        Unlist(own);
        if (own.Count > 0 && variables.Count == 0)
        {
            TakeRows([]);
        }
    }

    public void Rename(Variable variable, string name) => Rename([(variable, name)]);

    /// <summary>Renames all at once, so names may be swapped. The panel settings follow.</summary>
    public void Rename(IReadOnlyList<(Variable Variable, string Name)> renames)
    {
        var (freed, taken) = (renames.Select(rename => rename.Variable.Name).ToHashSet(), new HashSet<string>());
        foreach (var (_, name) in renames)
        {
            Names.Require(name);
            if (!taken.Add(name) || (byName.ContainsKey(name) && !freed.Contains(name)))
            {
                throw new DataException(110, $"variable {name} already defined");
            }
        }
        Characteristics = PanelSettings.Renamed(Characteristics, renames.ToDictionary(r => r.Variable.Name, r => r.Name));
        foreach (var name in freed)
        {
            byName.Remove(name);
        }
        foreach (var (variable, name) in renames)
        {
            byName[variable.Name = name] = variable;
        }
        panelIndex = null;
    }

    /// <summary>Puts these variables first, in this order.</summary>
    public void Reorder(IEnumerable<Variable> first)
    {
        var order = first.Union(variables).ToList();
        variables.Clear();
        variables.AddRange(order);
        Changed = true;
    }

    /// <summary>Puts some variables together, at a position among the others.</summary>
    public void Move(List<Variable> moved, int position)
    {
        Unlist(moved);
        variables.InsertRange(position, moved);
        Changed = true;
    }

    /// <summary>Defines a value label, or drops it if the table is null.</summary>
    public void SetValueLabel(string name, ValueLabel? table)
    {
        if (table is null)
        {
            valueLabels.Remove(name);
        }
        else
        {
            valueLabels[name] = table;
        }
        Changed = true;
    }

    /// <summary>The text that labels this value of the variable, if there is one.</summary>
    public string? LabelOf(Variable variable, double value) => valueLabels.GetValueOrDefault(variable.ValueLabel)?.Find(value);

    /// <summary>
    /// A column that moves with the rows but is never listed, counted or saved. It is missing in rows added later.
    /// </summary>
    public Variable? Hidden(string key) => hidden.GetValueOrDefault(key);

    /// <summary>Sets a hidden column, or drops it if the column is null.</summary>
    public void SetHidden(string key, Variable? column)
    {
        if (column is null)
        {
            hidden.Remove(key);
            return;
        }
        ArgumentOutOfRangeException.ThrowIfNotEqual(column.Length, RowCount);
        hidden[key] = column;
    }

    /// <summary>Adds rows of missing values at the end, as <c>set obs</c> does.</summary>
    /// <param name="below">The new rows of some variables, whose types must hold them.</param>
    public void Extend(int rows, IReadOnlyDictionary<Variable, Variable>? below = null)
    {
        if (rows > RowCount)
        {
            Reshape(rows, column => column.Above(below?.GetValueOrDefault(column), rows - RowCount));
        }
    }

    /// <summary>Keeps the chosen rows, and returns how many were dropped.</summary>
    public int KeepRows(ReadOnlySpan<bool> keep)
    {
        var (rows, order, before) = (Rows.Where(keep), sortedBy, RowCount);
        if (rows.Length < before)
        {
            TakeRows(rows);
            sortedBy = order;
        }
        return before - RowCount;
    }

    /// <summary>
    /// New row i is old row rows[i]. Rows may repeat or be left out, and <see cref="Rows.None"/> makes an empty one.
    /// </summary>
    public void TakeRows(int[] rows) => Reshape(rows.Length, column => column.Gather(rows));

    /// <summary>Puts the same rows in another order, which does not count as a change.</summary>
    public void Permute(int[] order)
    {
        var changed = Changed;
        TakeRows(order);
        Changed = changed;
    }

    /// <summary>Sorts in ascending order. Tied rows keep their order.</summary>
    public void Sort(IReadOnlyList<Variable> keys)
    {
        if (!IsSortedBy(keys) && !RowOrder.IsAscending(keys, RowCount))
        {
            Permute(RowOrder.Sort(keys, RowCount).Order);
        }
        sortedBy = IsSortedBy(keys) ? sortedBy : [.. keys.Distinct()];
    }

    public bool IsSortedBy(IReadOnlyList<Variable> keys)
    {
        var sorted = keys.Count <= sortedBy.Length;
        for (var i = 0; sorted && i < keys.Count; i++)
        {
            sorted = keys[i] == sortedBy[i];
        }
        return sorted;
    }

    /// <summary>Records an order that the caller knows to be true.</summary>
    public void DeclareSorted(IEnumerable<Variable> keys) => sortedBy = [.. keys];

    /// <summary>What xtset or tsset declared; null if nothing. The variables that it names may have been dropped since.</summary>
    public PanelSettings? Panel
    {
        get => PanelSettings.From(Characteristics);
        set => Characteristics = PanelSettings.Store(value, Characteristics);
    }

    /// <summary>The index for <see cref="Panel"/>, kept until the rows or the unit or time variable change.</summary>
    public PanelIndex PanelIndex()
    {
        var settings = Panel
            ?? throw new DataException(111, "time variable not set", "declare the panel with xtset panelvar timevar");
        return panelIndex?.Settings == settings ? panelIndex : panelIndex = new PanelIndex(this, settings);
    }

    internal void NoteEdit(Variable variable)
    {
        Changed = true;
        if (Array.IndexOf(sortedBy, variable) is var position and >= 0)
        {
            sortedBy = sortedBy[..position];
        }
        if (variable.Name == panelIndex?.Settings.Unit || variable.Name == panelIndex?.Settings.Time)
        {
            panelIndex = null;
        }
    }

    private void Reshape(int rows, Converter<Variable, object> newCells)
    {
        var columns = variables.Concat(hidden.Values).ToList();
        var cells = columns.ConvertAll(newCells); // all before any, in case memory runs out
        for (var i = 0; i < columns.Count; i++)
        {
            columns[i].Adopt(cells[i]);
        }
        (RowCount, sortedBy, panelIndex, Changed) = (rows, [], null, true);
    }

    private void Unlist(List<Variable> leaving)
    {
        // To look for a few is much quicker than to look up all.
        if (leaving.Count <= 8)
            leaving.ForEach(variable => variables.RemoveAt(IndexOf(variable)));
        else
            variables.RemoveAll(leaving.ToHashSet().Contains);
    }

    private void Attach(Variable variable, int position)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(variable.Length, RowCount);
        if (variable.Owner is not null)
        {
            throw new ArgumentException($"{variable.Name} belongs to a data set already: add a copy", nameof(variable));
        }
        variables.Insert(position, variable);
        byName[variable.Name] = variable;
        variable.Owner = this;
        if (variable.CanNarrow)
        {
            Wide.NoteArrival(variable);
        }
    }
}
