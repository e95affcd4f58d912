namespace PanelScript.Interpreter;

/// <summary>Evaluates matrix expressions.</summary>
internal sealed class MatrixEvaluator(Workspace workspace)
{
    public LabeledMatrix Evaluate(string text) => Evaluate(ExpressionParser.ParseMatrix(text));

    public LabeledMatrix Evaluate(Expr expr) => expr switch
    {
        NameExpr name => workspace.Matrices.GetValueOrDefault(name.Name),
        StoredResultExpr result => workspace.ResultsOf(result.Class).Matrices.GetValueOrDefault(result.Name),
        _ => null,
    } ?? throw Errors.NotFound($"matrix {expr}");
}
