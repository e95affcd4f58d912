namespace PanelScript.Interpreter;

/// <summary>
/// Binds an expression's names to the workspace and checks its types, which leaves a tree of nodes to evaluate.
/// </summary>
/// <param name="by">The groups within which _n, _N, subscripts and sum() count.</param>
internal sealed class Binder(Workspace workspace, ByGroups? by = null)
{
    private HashSet<Variable>? _readAcrossRows;

    public Workspace Workspace => workspace;

    public ByGroups? By => by;

    /// <summary>Asked first about every node. It lets margins, nlcom and the like give their own meaning to some.</summary>
    public Func<Expr, Node?>? Override { get; init; }

    /// <summary>How many calls of random-number functions have been bound.</summary>
    public int RandomDraws { get; set; }

    /// <summary>
    /// One call passes something to another within a row, as regexm() does to regexs(), or several draw random numbers.
    /// </summary>
    public bool NeedsRowOrder
    {
        get => field || RandomDraws > 1;
        set;
    }

    /// <summary>Whether a bound expression reads the variable in rows other than the current one.</summary>
    public bool ReadsAcrossRows(Variable variable) => _readAcrossRows?.Contains(variable) ?? false;

    public NumberNode Number(Expr expr) =>
        Bind(expr) as NumberNode ?? throw Errors.TypeMismatch($"{expr} is a string, and a number is needed");

    public StringNode String(Expr expr) =>
        Bind(expr) as StringNode ?? throw Errors.TypeMismatch($"{expr} is a number, and a string is needed");

    public Node Bind(Expr expr)
    {
        if (expr.Height > 50)
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var node = Override?.Invoke(expr)
            ?? expr switch
            {
                NumberExpr number => new ConstantNode(Missing.IfNotFinite(number.Value)),
                BinaryExpr binary => Operators.Binary(binary.Operator, Bind(binary.Left), Bind(binary.Right)),
                NameExpr name => Name(name.Name),
                StringExpr literal => new StringConstantNode(literal.Value),
                MissingExpr missing => new ConstantNode(Missing.FromCode(missing.Letter)),
                CallExpr call => FunctionTable.Bind(call, this),
                UnaryExpr { Operator: "-" } minus => Operators.Arithmetic("-", new ConstantNode(0), Number(minus.Operand)),
                UnaryExpr { Operator: "!" } not => Operators.Arithmetic("==", Number(not.Operand), new ConstantNode(0)),
                TermExpr term => Term(term.Text),
                SubscriptExpr { Indexes: [var index] } subscript => Subscript(subscript.Target, Number(index)),
                SubscriptExpr { Indexes: [var row, var column] } element => MatrixElement(element.Target, row, column),
                StoredResultExpr result => StoredResult(result),
                CoefficientExpr coefficient => new ConstantNode(
                    coefficient.StandardError
                        ? workspace.E.StandardError(coefficient.Name)
                        : workspace.E.Coefficient(coefficient.Name)
                ),
                _ => throw new ScriptError(509, "matrix operators that return matrices not allowed in this context"),
            };
        if (NeedsRowOrder && node is NumberNode numeric)
            numeric.NeedsRowOrder = true;
        return node;
    }

    private static Node Column(Variable variable) =>
        variable.IsString
            ? new ComputedStringNode(row => (uint)row < (uint)variable.Length ? variable.StringArray[row] : "")
            : new VariableNode(variable);

    /// <summary>As in Stata, a variable wins over a scalar, even when the name only abbreviates it.</summary>
    private Node Name(string name)
    {
        if (name[0] == '_' && SystemValue(name) is { } system)
            return system;
        if (workspace.FindVariable(name) is { } variable)
            return Column(variable);
        if (workspace.Scalars.TryGetValue(name, out var scalar))
            return scalar.AsNode();
        if (workspace.Matrices.ContainsKey(name))
            throw Errors.TypeMismatch($"{name} is a matrix; {name}[1,1] is an element");

        var fits = workspace.Data.Variables.Count(other => other.Name.StartsWith(name, StringComparison.Ordinal));
        throw fits > 1 && workspace.Settings.AbbreviatesVariables
            ? new ScriptError(111, $"{name} ambiguous abbreviation")
            : Errors.NotFound(name, Spelling.Suggest(name, workspace.Scalars.Keys) ?? Errors.NameHint(name, workspace.Data));
    }

    private NumberNode? SystemValue(string name) =>
        (name, by?.Membership, by?.Starts) switch
        {
            ("_n", { } groups, { } starts) => new ComputedNode(row => row - starts[groups[row]] + 1),
            ("_N", { } groups, { } starts) => new ComputedNode(row => starts[groups[row] + 1] - starts[groups[row]]),
            ("_n", _, _) => new ComputedNode(row => row + 1),
            ("_N", _, _) => new ConstantNode(workspace.Data.RowCount),
            ("_pi", _, _) => new ConstantNode(Math.PI),
            ("_rc", _, _) => new ConstantNode(workspace.CapturedCode),
            ("_cons", _, _) => new ConstantNode(1),
            _ => null,
        };

    /// <summary>L.x, or the product of indicators and values such as 1.south#c.year.</summary>
    private NumberNode Term(string text)
    {
        NumberNode? product = null;
        foreach (var factor in VarlistBinding.Single(workspace.Terms(VarlistParser.Parse(text))).Factors)
        {
            if (!factor.Series.Time.IsIdentity)
                (_readAcrossRows ??= []).Add(factor.Series.Variable);
            var node = factor.Series.Node(workspace.Data);
            if (factor.IsCategorical)
            {
                if (factor.Operator.Levels is not [var level])
                    throw Errors.Invalid($"{text}: an expression needs one level, as in 2.x");
                node = new MappedNode(node, x => Missing.Is(x) ? Missing.Value
                    : x == level ? 1
                    : 0);
            }
            product = product is null ? node : Operators.Arithmetic("*", product, node);
        }
        return product!;
    }

    private Node Subscript(Expr target, NumberNode index)
    {
        if (target is not (NameExpr or TermExpr))
            throw Errors.Invalid($"{target} cannot take a subscript");
        var column = Bind(target);
        if (target is NameExpr name)
            (_readAcrossRows ??= []).Add(
                workspace.FindVariable(name.Name) ?? throw Errors.VariableNotFound(name.Name, workspace.Data)
            );

        var (groups, starts) = (by?.Membership, by?.Starts ?? [0, workspace.Data.RowCount]);
        return column is NumberNode numbers
            ? new ComputedNode(row => Source(row) is >= 0 and var source ? numbers.At(source) : Missing.Value)
            : new ComputedStringNode(row => ((StringNode)column).At(Source(row)));

        int Source(int row)
        {
            var (group, position) = (groups?[row] ?? 0, Math.Truncate(index.At(row)));
            return position >= 1 && position <= starts[group + 1] - starts[group] ? starts[group] + (int)position - 1 : Rows.None;
        }
    }

    private ComputedNode MatrixElement(Expr target, Expr rowIndex, Expr columnIndex)
    {
        var matrix = new MatrixEvaluator(workspace).Require(target);
        var (rows, columns) = (Position(rowIndex, matrix.RowNames), Position(columnIndex, matrix.ColumnNames));
        return new(row =>
            (rows.At(row), columns.At(row)) is ( >= 1 and var i, >= 1 and var j)
            && i < matrix.RowCount + 1
            && j < matrix.ColumnCount + 1
                ? matrix[(int)i - 1, (int)j - 1]
                : Missing.Value
        );

        NumberNode Position(Expr index, IReadOnlyList<MatrixName> names) =>
            Bind(index) switch
            {
                StringNode name => new ComputedNode(row => CoefficientNames.Require(names, name.At(row)) + 1),
                var number => (NumberNode)number,
            };
    }

    private Node StoredResult(StoredResultExpr result)
    {
        if (result is { Class: 'e', Name: "sample" })
        {
            return workspace.Data.Hidden(EstimationResults.SampleKey) is { } marks
                ? Operators.Arithmetic("==", new VariableNode(marks), new ConstantNode(1))
                : new ConstantNode(0);
        }
        if (result.Class == 'c')
            return SystemValues.Of(result.Name, workspace).AsNode();
        var results = workspace.ResultsOf(result.Class);
        return results.Find(result.Name)?.AsNode()
            ?? (
                results.Matrices.ContainsKey(result.Name)
                    ? throw Errors.TypeMismatch($"{result} is a matrix")
                    : new ConstantNode(Missing.Value)
            );
    }
}
