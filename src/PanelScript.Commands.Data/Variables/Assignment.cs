namespace PanelScript.Commands.Data;

/// <summary>
/// The <c>= exp [if] [in]</c> of generate and replace. Stata works down the rows, so a
/// row sees the changes above it and draws its
/// random numbers in turn. Where neither can matter, whole columns give the same result faster.
/// </summary>
internal sealed class Assignment
{
    private const int RowsWorthAThread = 100_000;

    private readonly Binder _binder;
    private readonly Expr _expression;
    private readonly NumberNode? _condition;
    private readonly Node _value;
    private readonly int[] _rows;

    public Assignment(Invocation call, Workspace workspace)
    {
        _binder = new Binder(workspace, call.By);
        _condition = call.If is null ? null : _binder.Number(call.If);
        _expression = call.Assignment!;
        _value = _binder.Bind(_expression);
        _rows = Selection.InRange(call.In, call.Line, workspace.Data);
    }

    public bool IsString => _value is StringNode;

    /// <summary>A new variable, missing in the rows that are not selected.</summary>
    /// <param name="widens">A string type grows to fit. Otherwise it cuts longer values, as a stated one does in Stata.</param>
    public Variable Create(string name, StorageType type, bool widens)
    {
        var rowCount = _binder.Workspace.Data.RowCount;
        if (_value is NumberNode numbers && !type.IsString && _condition is null && _rows.Length == rowCount)
            return Variable.Numeric(name, type, Evaluate(numbers, _rows));

        var variable = Variable.AllMissing(name, type, rowCount);
        Store(variable, promote: type.IsString && widens);
        return variable;
    }

    /// <summary>Returns the number of real changes, and of those to missing. After a failure the variable is as it was.</summary>
    public (int Changes, int ToMissing) Store(Variable target, bool promote)
    {
        if (target.IsString != IsString)
            throw Errors.TypeMismatch(
                IsString
                    ? $"{target.Name} is numeric, and the value is a string"
                    : $"{target.Name} is a string variable, and the value is a number"
            );
        if (_binder.NeedsRowOrder || _binder.ReadsAcrossRows(target))
            return StoreRowByRow(target, promote);

        var rows = _condition?.Where(_rows) ?? _rows;
        var wasMissing = Array.ConvertAll(rows, target.IsMissing);
        var changes = _value is NumberNode numbers
            ? target.Set(rows, Evaluate(numbers, rows), promote)
            : target.Set(rows, ((StringNode)_value).Evaluate(rows), promote);
        var toMissing = 0;
        for (var i = 0; i < rows.Length; i++)
            toMissing += !wasMissing[i] && target.IsMissing(rows[i]) ? 1 : 0;
        return (changes, toMissing);
    }

    /// <summary>Where no row's value depends on another's evaluation, each thread takes a share with nodes of its own.</summary>
    private double[] Evaluate(NumberNode numbers, int[] rows)
    {
        var machine = _binder.Workspace.Machine;
        var shares = Math.Min(machine.Threads, rows.Length / RowsWorthAThread);
        if (shares < 2 || !_expression.Descendants().OfType<CallExpr>().All(FunctionTable.IsPure))
            return numbers.Evaluate(rows);

        var nodes = Array.ConvertAll(Rows.All(shares), _ => _binder.Number(_expression));
        var values = ColumnMemory.Allocate<double>(rows.Length);
        machine.ForEach(shares, share =>
        {
            var own = (int)((long)rows.Length * share / shares)..(int)((long)rows.Length * (share + 1) / shares);
            nodes[share].Evaluate(rows.AsSpan(own), values.AsSpan(own));
        });
        return values;
    }

    private (int Changes, int ToMissing) StoreRowByRow(Variable target, bool promote)
    {
        var (workspace, original) = (_binder.Workspace, target.Copy());
        var (changes, toMissing) = (0, 0);
        try
        {
            foreach (var row in _rows)
            {
                workspace.Cancellation.ThrowIfCancellationRequested();
                if (_condition?.At(row) == 0)
                    continue;
                var value = _value.ValueAt(row);
                if (!(IsString ? target.Set(row, value.Text, promote) : target.Set(row, value.Number, promote)))
                    continue;
                changes++;
                toMissing += target.IsMissing(row) ? 1 : 0;
            }
        }
        catch when (workspace.Data.Find(target.Name) == target)
        {
            workspace.Data.Replace(original);
            throw;
        }
        return (changes, toMissing);
    }
}
