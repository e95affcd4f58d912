using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>
/// Reads linear expressions in the coefficients, as test and lincom take them: x, _b[x] and [eq]x all name one.
/// </summary>
internal sealed partial class LinearCombinations(Workspace workspace)
{
    private readonly IReadOnlyList<MatrixName> _names = (workspace.E.B ?? throw Errors.NoEstimates()).ColumnNames;

    public Estimates Estimates { get; } =
        workspace.E.V is null && workspace.E.B is not null
            ? throw new ScriptError(301, "the last estimates have no e(V)")
            : workspace.E.Estimates();

    public Quantity this[int position] => Identified(Quantity.Parameter(position, Estimates.B[position]));

    /// <summary>Refuses a function of a posted margin that is not identified, whose stored 0 is no estimate.</summary>
    public Quantity Identified(Quantity function)
    {
        if (workspace.E.Model is not MarginsResults { Estimates.Statuses: var statuses } || statuses.Length != _names.Count)
            return function;
        var gradient = new double[_names.Count];
        function.AddGradientTo(gradient, 1);
        var k = Array.FindIndex(Rows.All(gradient.Length), k => gradient[k] != 0 && statuses[k] == Status.NotIdentified);
        return k < 0
            ? function
            : throw new ScriptError(
                322,
                $"the margin {NameOf(k)} is not identified, so nothing can be said of it",
                "leave it out, or fit a model with no empty cell"
            );
    }

    public Quantity Read(string text) => Evaluate(ExpressionParser.Parse(BareScalar().Replace(text, "_b[$1]")));

    /// <summary>
    /// The coefficients that one word of a list stands for, in every equation that has them: a name, or else a varlist such as
    /// i.year or x*. Base levels are left out of a varlist.
    /// </summary>
    public List<int> Positions(string word, string? equation = null)
    {
        if (word[0] is '/' or '[' || word.StartsWith("_b[", StringComparison.Ordinal) || word.Contains(':'))
        {
            var name =
                word[0] == '/' || word.Contains(':') && word[0] is not ('[' or '_')
                    ? word
                    : (ExpressionParser.Parse(word) as CoefficientExpr)?.Name ?? throw Errors.InvalidName(word);
            return [CoefficientNames.Require(_names, name)];
        }
        var equations = _names
            .Select(name => name.Equation)
            .Distinct()
            .Where(known => equation is null || known == equation)
            .ToList();
        List<int> Named(bool abbreviations) =>
            [
                .. equations
                    .Select(known => CoefficientNames.Find(_names, known == "" ? word : $"{known}:{word}", abbreviations))
                    .Where(k => k >= 0 && equations.Contains(_names[k].Equation) && _names[k].Equation != "/")
                    .Distinct(),
            ];

        // Where one equation has x, another's x_mean is not what was meant.
        var named = Named(abbreviations: false) is [_, ..] exact ? exact : Named(abbreviations: true);
        if (named.Count > 0)
            return named;

        var terms = workspace.Terms(VarlistParser.Parse(word));
        var matched = Enumerable
            .Range(0, _names.Count)
            .Where(k =>
                equations.Contains(_names[k].Equation)
                && Estimates.Statuses[k] != Status.Base
                && StandardModel.IsSlope(Estimates.Names[k])
            )
            .Where(k => terms.Exists(term => Covers(term, RegressorNames.Parse(_names[k].Name)!)))
            .ToList();
        return matched;
    }

    /// <summary>An equation's name, from itself or from #2.</summary>
    public string Equation(string typed)
    {
        var equations = _names.Select(name => name.Equation).Distinct().ToList();
        var found =
            typed is ['#', .. var digits] && int.TryParse(digits, out var number)
                ? equations.ElementAtOrDefault(number - 1)
                : typed;
        return found is not null && equations.Contains(found)
            ? found
            : throw new ScriptError(303, $"equation {typed} not found", $"the equations are {string.Join(", ", equations)}");
    }

    /// <summary>A combination written as Stata shows it: "2*x - [eq]z = 1".</summary>
    public string Describe(Quantity combination)
    {
        var weights = new double[_names.Count];
        combination.AddGradientTo(weights, 1);
        var terms = weights
            .Index()
            .Where(term => term.Item != 0)
            .Select(term => $"{(term.Item < 0 ? "-" : "+")} {Multiplier(Math.Abs(term.Item))}{NameOf(term.Index)}");
        var fitted = Linear.Dot(weights, Estimates.B);
        var target = Math.Abs(fitted - combination.Value) <= 1e-13 * Math.Abs(fitted) ? 0 : fitted - combination.Value;
        return $"{string.Join(' ', terms.DefaultIfEmpty("0")).TrimStart('+', ' ')} = {Numbers.General(target)}";
    }

    private static string Multiplier(double weight) => weight == 1 ? "" : Numbers.General(weight) + "*";

    private static bool Covers(Term term, Regressor regressor)
    {
        var left = regressor.Factors.ToList();
        foreach (var (series, choice) in term.Factors)
        {
            var match = left.FindIndex(factor =>
                factor.Series == series.Name
                && (
                    choice.Kind == FactorKind.Categorical
                        ? factor.Level is { } level && choice.Levels?.Contains((int)level) != false
                        : factor.Level is null
                )
            );
            if (match < 0)
                return false;
            left.RemoveAt(match);
        }
        return left.Count == 0;
    }

    private static bool IsConstant(Quantity quantity, int count)
    {
        var gradient = new double[count];
        quantity.AddGradientTo(gradient, 1);
        return Array.TrueForAll(gradient, slope => slope == 0);
    }

    /// <summary>/cut1 where a value is expected, and so not a division.</summary>
    [GeneratedRegex(@"(?<=(?:^|[-+*(])\s*)(/\w+)")]
    private static partial Regex BareScalar();

    private string NameOf(int position) =>
        _names[position] is { Equation: not "" } name ? $"[{name.Equation}]{name.Name}" : _names[position].Name;

    private Quantity Evaluate(Expr expr)
    {
        switch (expr)
        {
            case CoefficientExpr { StandardError: false } coefficient:
                return this[CoefficientNames.Require(_names, coefficient.Name)];
            case TermExpr term:
                return this[CoefficientNames.Require(_names, term.Text)];
            case NameExpr name when !workspace.Scalars.ContainsKey(name.Name) || _names.Any(known => known.Name == name.Name):
                return this[CoefficientNames.Require(_names, name.Name)];
            case UnaryExpr { Operator: "-" } minus:
                return 0 - Evaluate(minus.Operand);
            case BinaryExpr { Operator: "+" or "-" or "*" or "/" } binary:
                var (left, right) = (Evaluate(binary.Left), Evaluate(binary.Right));
                return binary.Operator switch
                {
                    "+" => left + right,
                    "-" => left - right,
                    "*" when IsConstant(left, _names.Count) || IsConstant(right, _names.Count) => left * right,
                    "/" when IsConstant(right, _names.Count) && right.Value != 0 => left / right,
                    _ => throw NotLinear(expr),
                };
            default:
                var binder = new Binder(workspace) { Override = inner => MustBeConstant(inner, expr) };
                return binder.Number(expr).At(0) is var value && !Missing.Is(value)
                    ? value
                    : throw Errors.Invalid($"{expr} is missing");
        }
    }

    private Node? MustBeConstant(Expr inner, Expr whole) =>
        inner is CoefficientExpr { StandardError: false } or TermExpr
        || (inner is NameExpr name && workspace.FindVariable(name.Name) is not null)
            ? throw NotLinear(whole)
            : null;

    private static ScriptError NotLinear(Expr expr) =>
        new(131, $"{expr} is not linear in the coefficients", "nlcom and testnl take any function of _b[]");
}
