namespace PanelScript.Interpreter;

internal sealed class ForvaluesCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("FORValues", "Loop over a range of numbers")
        {
            Needs = Parts.Text | Parts.Block,
            Usage = "name = #/# | #(#)# | # # to # { ... }",
            Examples = ["forvalues year = 1980(2)1986 {\n    display `year'\n}"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (macro, values) = Read(call);
        Loop.Run(call, macro, values, workspace);
    }

    /// <summary>Unlike in a numlist, 3/1 is empty.</summary>
    public static (string Macro, IEnumerable<string> Values) Read(Invocation call)
    {
        var (macro, range) = Lexical.SplitName(call.Main);
        var spaced = range.Replace("to", ":");
        foreach (var symbol in "=/()[]:")
            spaced = spaced.Replace($"{symbol}", $" {symbol} ");
        var (from, step, to) = Lexical.Words(spaced) switch
        {
            ["=", var first, "/", var last] => (Number(first), 1, Number(last)),
            ["=", var first, "(" or "[", var by, ")" or "]", var last] => (Number(first), Number(by), Number(last)),
            ["=", var first, var second, ":", var last] => (Number(first), Number(second) - Number(first), Number(last)),
            _ => throw Errors.InvalidSyntax(call.Syntax),
        };
        return macro != "" && step != 0 ? (macro, Values(from, step, to)) : throw Errors.InvalidSyntax(call.Syntax);

        static double Number(string text) =>
            Lexical.TryNumber(text, out var value)
                ? value
                : throw Errors.Invalid(
                    $"invalid syntax: '{text}' found where a number was expected",
                    "for an expression, write `=exp'"
                );
    }

    private static IEnumerable<string> Values(double from, double step, double to)
    {
        var count = NumlistParser.CountInRange(from, step, to);
        for (var k = 0L; k < count; k++)
            yield return Numbers.ForMacro(NumlistParser.ValueInRange(from, step, k));
    }
}
