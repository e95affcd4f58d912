using System.Text.RegularExpressions;
using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>What stands in braces: a scalar with its start, or a linear index.</summary>
internal sealed record Unknown(string Name, double? Start = null, IndexTerms? Index = null);

/// <summary>The expression of mlexp or nl. Each unknown is an index of its kernel, and whatever has none in it is data.</summary>
internal sealed partial class SubstitutableExpression
{
    private const string Placeholder = "__unknown";

    public SubstitutableExpression(string text)
    {
        Tree = ExpressionParser.Parse(Braces().Replace(text, found => $" {Placeholder}{Declare(found.Groups[1].Value.Trim())} "));
        if (Unknowns.Count == 0)
            throw Errors.Invalid("the expression has no parameters", "put each in braces, as in {b0} + {b1}*x");
        if (Unknowns.Find(unknown => unknown.Index is { IsEmpty: true }) is { } empty)
            throw Errors.Invalid($"{{{empty.Name}:}} is never given its variables", $"write {{{empty.Name}: varlist}} once");
    }

    public Expr Tree { get; }

    public List<Unknown> Unknowns { get; } = [];

    /// <summary>The names in it that are variables or scalars, with any time-series or factor operators.</summary>
    public IEnumerable<Expr> Names => Tree.Descendants().Where(part => part is NameExpr or TermExpr && SlotOf(part) is null);

    /// <summary>The text within the parentheses that must enclose it.</summary>
    public static string Enclosed(Invocation call) =>
        call.Main.StartsWith('(') && Lexical.EndOfUnit(call.Main, 0) == call.Main.Length
            ? call.Main[1..^1].Trim()
            : throw Errors.InvalidSyntax(call.Syntax);

    /// <summary>The formula, whose inputs are the unknowns and then the parts that the interpreter is to evaluate.</summary>
    /// <param name="downToNames">
    /// Leaves only names and unknown functions to the interpreter, so that margins can set variables.
    /// </param>
    public (Symbol Formula, List<Expr> Data) Bind(bool downToNames = false)
    {
        var (graph, data) = (new SymbolGraph(), new List<Expr>());
        Symbol? Resolve(Expr part)
        {
            if (SlotOf(part) is { } slot)
                return graph.Input(slot, Stage.Effect);
            if (part.Descendants().Any(inner => SlotOf(inner) is not null) || part.Descendants().All(IsArithmetic))
                return null;
            if (downToNames && (IsArithmetic(part) || (part is CallExpr call && FormulaFunctions.All.ContainsKey(call.Function))))
                return null;
            var place = data.FindIndex(known => known.ToString() == part.ToString());
            if (place < 0)
                data.Add(part);
            return graph.Input(Unknowns.Count + (place < 0 ? data.Count - 1 : place), Stage.Data);
        }
        try
        {
            return (new FormulaBinder(graph, Resolve).Bind(Tree), data);
        }
        catch (SyntaxException error)
        {
            var message = Unknowns
                .Index()
                .Reverse()
                .Aggregate(error.Message, (text, unknown) =>
                    text.Replace($"{Placeholder}{unknown.Index}", $"{{{unknown.Item.Name}}}")
                );
            throw new ScriptError(error.Code, message, error.Hint);
        }
    }

    private static bool IsArithmetic(Expr part) => part is NumberExpr or UnaryExpr or BinaryExpr;

    private static int? SlotOf(Expr part) =>
        part is NameExpr { Name: var name }
        && name.StartsWith(Placeholder, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(Placeholder.Length), out var slot)
            ? slot
            : null;

    private static Unknown Read(string text)
    {
        if (text.Contains(':') && IndexTerms.Parse(text) is var index)
            return new(index.Name, Index: index);
        var parts = text.TrimStart('/').Split('=', 2, StringSplitOptions.TrimEntries);
        if (!Lexical.IsName(parts[0]))
            throw Errors.InvalidName($"{{{text}}}");
        return parts.Length == 1 ? new(parts[0])
            : Lexical.TryNumber(parts[1], out var start) ? new(parts[0], start)
            : throw Errors.Invalid($"the start in {{{text}}} is not a number");
    }

    private int Declare(string text)
    {
        var met = Read(text);
        var slot = Unknowns.FindIndex(unknown => unknown.Name == met.Name);
        if (slot < 0)
        {
            Unknowns.Add(met);
            return Unknowns.Count - 1;
        }
        var known = Unknowns[slot];
        if ((known.Index is null) != (met.Index is null))
            throw Errors.Invalid($"{met.Name} is both a parameter and a linear index");
        if (known.Index is { IsEmpty: false } && met.Index is { IsEmpty: false })
            throw Errors.Invalid(
                $"the variables of {{{met.Name}:}} are given twice",
                $"after the first time, write {{{met.Name}:}}"
            );
        Unknowns[slot] = new(met.Name, met.Start ?? known.Start, met.Index is { IsEmpty: false } ? met.Index : known.Index);
        return slot;
    }

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Braces();
}
