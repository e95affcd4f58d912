namespace PanelScript.Data;

/// <summary>
/// A named column. Every number is handed out as a double, already rounded to the storage type; until then the cells may be
/// <see cref="RestingCells"/>. Copies share the cells until one of them writes, so copying costs nothing and only the first write
/// after it costs a pass over the column.
/// </summary>
internal sealed class Variable
{
    // Held while a column changes between its two forms, which readers on several threads may set off.
    private static readonly Lock Forms = new();

    private double[]? numbers;
    private string[]? strings;
    private RestingCells? resting;
    private bool shared;
    private long widenedIn;

    private Variable(string name, StorageType type, double[]? numbers, string[]? strings) =>
        (Name, Type, Format, this.numbers, this.strings, Length) = (
            name,
            type,
            type.DefaultFormat,
            numbers,
            strings,
            numbers?.Length ?? strings!.Length
        );

    /// <summary>A numeric variable whose values the type is known to hold.</summary>
    public static Variable Resting(string name, StorageType type, RestingCells cells)
    {
        var variable = Stored(name, type, []);
        variable.Adopt(cells);
        return variable;
    }

    /// <summary>Takes over the array and rounds it to the type, as <c>generate</c> does.</summary>
    public static Variable Numeric(string name, StorageType type, double[] values)
    {
        for (var row = 0; row < values.Length; row++)
        {
            // Nearly every cell is an ordinary double or float, which needs no call.
            var x = values[row];
            values[row] =
                type.Kind == StorageKind.Double && Math.Abs(x) < Missing.Value ? x + 0.0
                : type.Kind == StorageKind.Float && Math.Abs(x) < 1e38 ? (float)x + 0.0
                : type.Store(x);
        }
        return Stored(name, type, values);
    }

    /// <summary>Takes over an array whose values the type is known to hold.</summary>
    public static Variable Stored(string name, StorageType type, double[] values) =>
        type.IsString ? throw TypeMismatch(name, isString: true) : new(name, type, values, null);

    /// <summary>Takes over the array, in the smallest type that holds it exactly.</summary>
    public static Variable Compact(string name, double[] values) => Numeric(name, StorageType.Smallest(values), values);

    /// <summary>Takes over the array. The type is <paramref name="atLeast"/>, widened to fit the longest value.</summary>
    public static Variable Text(string name, string[] values, StorageType? atLeast = null) =>
        atLeast is { IsString: false }
            ? throw TypeMismatch(name, isString: false)
            : new(name, (atLeast ?? StorageType.Str(1)).PromotedFor(values), null, values);

    /// <summary>The parts one below the other, in a type that holds them all.</summary>
    public static Variable Concatenated(string name, IReadOnlyList<Variable> parts)
    {
        var whole = AllMissing(
            name,
            parts.Select(part => part.Type).Aggregate(StorageType.Common),
            parts.Sum(part => part.Length)
        );
        var next = 0;
        foreach (var part in parts)
        {
            Array cells = whole.IsString ? part.StringArray : part.NumberArray;
            cells.CopyTo((Array?)whole.strings ?? whole.numbers!, next);
            next += part.Length;
        }
        return whole;
    }

    public static Variable AllMissing(string name, StorageType type, int rows) =>
        type.IsString ? new(name, type, null, [.. Enumerable.Repeat("", rows)]) : new(name, type, Missing.Column(rows), null);

    /// <summary>Change it with <see cref="Dataset.Rename(Variable, string)"/>.</summary>
    public string Name { get; internal set; }

    public StorageType Type { get; private set; }

    public string Format
    {
        get;
        set
        {
            field = value;
            Owner?.Changed = true;
        }
    }

    public string Label
    {
        get;
        set
        {
            field = value;
            Owner?.Changed = true;
        }
    } = "";

    /// <summary>The name of a table in <see cref="Dataset.ValueLabels"/>, which need not exist; empty for none.</summary>
    public string ValueLabel
    {
        get;
        set
        {
            field = value;
            Owner?.Changed = true;
        }
    } = "";

    public Characteristics Characteristics
    {
        get;
        set
        {
            field = value;
            Owner?.Changed = true;
        }
    } = Characteristics.None;

    public bool IsString => Type.IsString;

    public int Length { get; private set; }

    public ReadOnlySpan<double> Numbers => NumberArray;

    public ReadOnlySpan<string> Strings => StringArray;

    /// <summary>The cells themselves, for code that cannot hold a span. Never write to them; a later Set may.</summary>
    public double[] NumberArray => numbers ?? Widened();

    /// <inheritdoc cref="NumberArray"/>
    public string[] StringArray => strings ?? Unstacked();

    internal Dataset? Owner { get; set; }

    /// <summary>When its doubles were made, on a clock that only orders the columns.</summary>
    internal long WideSince { get; set; }

    internal bool CanNarrow => numbers is not null && Type.Kind != StorageKind.Double;

    public bool IsMissing(int row) => IsString ? StringArray[row].Length == 0 : Missing.Is(At(row));

    /// <summary>One number, for which a narrow column is not widened.</summary>
    public double At(int row)
    {
        if (numbers is { } cells)
            return cells[row];
        if (resting is not NarrowCells narrow)
            return NumberArray[row];
        var value = 0.0;
        narrow.CopyTo(row, new(ref value));
        return value;
    }

    /// <summary>Fills the target with the numbers from a row on, and widens nothing.</summary>
    public void CopyTo(int first, Span<double> target)
    {
        if (numbers is null && resting is { } cells)
            cells.CopyTo(first, target);
        else
            NumberArray.AsSpan(first, target.Length).CopyTo(target);
    }

    /// <summary>Stores a value as <c>replace</c> does, promoting the type unless told not to. True if the cell changed.</summary>
    public bool Set(int row, double value, bool promote = true) => Set([row], [value], promote) > 0;

    /// <inheritdoc cref="Set(int, double, bool)"/>
    public bool Set(int row, string value, bool promote = true) => Set([row], [value], promote) > 0;

    /// <summary>Stores values[i] in rows[i], and returns the number of real changes.</summary>
    public int Set(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, bool promote = true)
    {
        var cells = NumberArray;
        Retype(promote ? Type.PromotedFor(values) : Type);
        var changes = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var stored = Type.Store(values[i]);
            if (stored != cells[rows[i]])
            {
                cells = changes++ == 0 ? numbers = BeginEdit(cells) : cells;
                cells[rows[i]] = stored;
            }
        }
        return changes;
    }

    /// <inheritdoc cref="Set(ReadOnlySpan{int}, ReadOnlySpan{double}, bool)"/>
    public int Set(ReadOnlySpan<int> rows, ReadOnlySpan<string> values, bool promote = true)
    {
        var cells = StringArray;
        Retype(promote ? Type.PromotedFor(values) : Type);
        var changes = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var stored = Type.Store(values[i]);
            if (stored != cells[rows[i]])
            {
                cells = changes++ == 0 ? strings = BeginEdit(cells) : cells;
                cells[rows[i]] = stored;
            }
        }
        return changes;
    }

    /// <summary>Changes the type, rounding or cutting what does not fit, and returns the number of values changed.</summary>
    public int Recast(StorageType type)
    {
        if (type.IsString != IsString)
        {
            throw TypeMismatch(Name, IsString);
        }
        Retype(type);
        var rows = Rows.All(Length);
        return IsString ? Set(rows, Strings, promote: false) : Set(rows, Numbers, promote: false);
    }

    /// <summary>A copy with the same labels and format, which belongs to no data set.</summary>
    public Variable Copy(string? name = null)
    {
        shared = true;
        var copy = (Variable)MemberwiseClone();
        (copy.Owner, copy.Name) = (null, name ?? Name);
        return copy;
    }

    /// <summary>A copy that holds the given rows in the given order; row -1 is a missing value.</summary>
    public Variable Take(ReadOnlySpan<int> rows)
    {
        var copy = (Variable)MemberwiseClone();
        copy.Owner = null;
        copy.Adopt(Gather(rows));
        return copy;
    }

    /// <summary>Takes the format, labels and notes of another variable.</summary>
    public Variable DescribedLike(Variable other)
    {
        (Label, Characteristics) = (other.Label, other.Characteristics);
        if (other.IsString == IsString)
        {
            Format = other.Format == other.Type.DefaultFormat ? Type.DefaultFormat : other.Format;
            ValueLabel = other.ValueLabel;
        }
        return this;
    }

    /// <summary>An array or <see cref="RestingCells"/>, for <see cref="Adopt"/>.</summary>
    internal object Gather(ReadOnlySpan<int> rows) =>
        IsString ? Rows.Take(StringArray, rows, "")
        : numbers is null && (resting is NarrowCells || Owner?.Wide.IsCrowded == true) && Narrowed() is { } narrow
            ? narrow.Take(rows)
        : Rows.Take(NumberArray, rows, Missing.Value);

    /// <summary>The cells with some rows below them, for <see cref="Adopt"/>.</summary>
    /// <param name="below">Null for missing values.</param>
    internal StackedCells Above(Variable? below, int rows) =>
        (resting as StackedCells ?? StackedCells.Of(Copy())).Above(below?.Copy(), rows);

    internal void Adopt(object cells)
    {
        (numbers, strings, resting, shared) = (cells as double[], cells as string[], cells as RestingCells, false);
        Length = resting?.Length ?? ((Array)cells).Length;
    }

    /// <summary>Lets go of the doubles, if the type is narrower. Whoever holds them may go on reading them.</summary>
    internal void Narrow()
    {
        if (!CanNarrow || Narrowed() is not { } narrow)
            return;
        lock (Forms)
            (resting, numbers) = (narrow, null);
    }

    private NarrowCells? Narrowed()
    {
        if (resting is NarrowCells known)
            return known;
        if (NarrowCells.For(Type, Length) is not { } narrow)
            return null;
        Span<double> block = stackalloc double[512];
        for (var first = 0; first < Length; first += block.Length)
        {
            var part = block[..Math.Min(block.Length, Length - first)];
            CopyTo(first, part);
            if (!narrow.TryPut(first, part))
                return null;
        }
        return narrow;
    }

    private double[] Widened()
    {
        if (IsString)
            throw TypeMismatch(Name, isString: true);
        RestingCells source;
        lock (Forms)
        {
            if (numbers is not null)
                return numbers;
            source = resting!;
        }
        var cells = ColumnMemory.Allocate<double>(Length);
        source.CopyTo(0, cells);
        lock (Forms)
            (numbers, resting, shared) = (cells, source as NarrowCells, false);
        if (Owner?.Wide is { } wide)
            wide.NoteWidened(this, again: Interlocked.Exchange(ref widenedIn, wide.Command) == wide.Command);
        return cells;
    }

    private string[] Unstacked()
    {
        lock (Forms)
        {
            if (strings is null && IsString)
                (strings, resting, shared) = (((StackedCells)resting!).ToStrings(), null, false);
            return strings ?? throw TypeMismatch(Name, isString: false);
        }
    }

    private void Retype(StorageType type)
    {
        if (type != Type)
        {
            Format = Format == Type.DefaultFormat ? type.DefaultFormat : Format;
            Type = type;
        }
    }

    private T[] BeginEdit<T>(T[] cells)
    {
        var own = shared ? (T[])cells.Clone() : cells;
        (shared, resting) = (false, null);
        Owner?.NoteEdit(this);
        return own;
    }

    private static DataException TypeMismatch(string name, bool isString) =>
        new(109, "type mismatch", isString ? $"{name} is a string variable" : $"{name} is numeric");
}
