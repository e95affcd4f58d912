namespace PanelScript.Syntax;

/// <summary>Bounds far above real use, so that runaway input gets an error in place of a stack overflow or a hang.</summary>
internal static class SyntaxLimits
{
    public const int TextLength = 16_000_000;
    public const int BracketDepth = 250;
    public const int ExpressionHeight = 2_000;
    public const int BlockDepth = 200;
    public const int MacroDepth = 100;
    public const int NumlistLength = 1_000_000;
    public const int NameLength = 32;
}
