namespace PanelScript.Interpreter;

/// <summary>
/// The short ways to evaluate an expression. For columns of strings, by-groups or overrides, use <see cref="Binder"/>.
/// </summary>
internal static class Evaluation
{
    /// <summary>A single value. A variable stands for its first observation.</summary>
    public static Value Evaluate(this Workspace workspace, Expr expr) => new Binder(workspace).Bind(expr).ValueAt(0);

    public static Value Evaluate(this Workspace workspace, string text) => workspace.Expressions.Evaluate(text);

    /// <summary>One number for each of the rows.</summary>
    public static double[] Evaluate(this Workspace workspace, Expr expr, ReadOnlySpan<int> rows, ByGroups? by = null) =>
        new Binder(workspace, by).Number(expr).Evaluate(rows);

    public static StoredResults ResultsOf(this Workspace workspace, char resultClass) =>
        resultClass == 'r' ? workspace.R
        : resultClass == 'e' ? workspace.E
        : workspace.S;
}
