using System.Globalization;
using System.Text;

namespace PanelScript.Kernels;

/// <summary>Writes a density struct in C#. Only numbers come from the formula: none of its names or text.</summary>
internal sealed class Emission
{
    public const string TypeName = "PanelScript.Generated.FormulaDensity";

    // The JIT stops inlining once a method has about a thousand locals, so a longer kernel is cut into parts of this size.
    private const int PartSize = 150;
    private const string Generic = "where V : unmanaged, ILanes<V>";

    private readonly StringBuilder source = new();

    public static string Of(Hoisting plan)
    {
        var emission = new Emission();
        emission.Write(
            $$"""
            using System.Runtime.CompilerServices;
            using PanelScript.Estimation;

            [module: SkipLocalsInit]

            namespace PanelScript.Generated;

            internal readonly struct FormulaDensity : IDensity
            {
                public static int DataColumns => {{plan.Columns.Count}};
                public static int Indexes => {{plan.Indexes}};
                public static int Hoisted => {{plan.Hoisted.Count}};
            """
        );
        var given = plan.Columns.Index().ToDictionary(column => column.Item, column => $"row.Data({column.Index})");
        var hoisted = plan.Hoisted.Select((symbol, slot) => (Symbol: symbol, Target: $"row.Hoisted({slot})")).ToList();
        emission.Method("Hoist", "Row<V> row", "row", given, hoisted);
        hoisted.ForEach(value => given[value.Symbol] = value.Target);
        emission.Method("Log", "Row<V> row, Jet<V> jet", "row, jet", given, [.. plan.Jet.Zip(JetTargets(plan.Indexes))]);
        emission.Write("}");
        return emission.source.ToString();
    }

    private static IEnumerable<string> JetTargets(int indexes) =>
        [
            "jet.Value",
            .. Enumerable.Range(0, indexes).Select(index => $"jet.Slope({index})"),
            .. Enumerable.Range(0, indexes).SelectMany(i => Enumerable.Range(0, i + 1).Select(j => $"jet.Curvature({i}, {j})")),
        ];

    private void Method(
        string name,
        string parameters,
        string arguments,
        Dictionary<Symbol, string> given,
        List<(Symbol, string)> results
    )
    {
        var parts = Parts(Statements(given, results));
        var header = $"public static void {name}<V>({parameters}) {Generic}";
        if (parts.Count == 1)
        {
            Body("AggressiveInlining", header, parts[0].Select(statement => statement.Text));
            return;
        }

        // What one part computes and another reads passes through a struct on the stack.
        var imports = parts.ConvertAll(part =>
            part.SelectMany(line => line.Reads).Except(part.SelectMany(line => line.Defines)).ToList()
        );
        var kept = imports.SelectMany(names => names).ToHashSet();
        Body(
            "AggressiveInlining",
            header,
            [$"Unsafe.SkipInit(out {name}Values<V> kept);", .. parts.Select((_, k) => $"{name}{k}({arguments}, ref kept);")]
        );
        foreach (var (k, part) in parts.Index())
        {
            Body(
                "NoInlining | MethodImplOptions.AggressiveOptimization",
                $"static void {name}{k}<V>({parameters}, ref {name}Values<V> kept) {Generic}",
                [
                    .. imports[k].Select(value => $"V {value} = kept.{value};"),
                    .. part.Select(statement => statement.Text),
                    .. part.SelectMany(statement => statement.Defines)
                        .Where(kept.Contains)
                        .Select(value => $"kept.{value} = {value};"),
                ]
            );
        }
        Write($"\n    struct {name}Values<V>\n    {{");
        foreach (var value in kept.Order(StringComparer.Ordinal))
            Write($"        public V {value};");
        Write("    }");
    }

    private static List<Statement> Statements(Dictionary<Symbol, string> given, List<(Symbol Symbol, string Target)> results)
    {
        var (names, statements) = (new Dictionary<Symbol, string>(), new List<Statement>());
        bool IsAtHand(Symbol symbol) => symbol.IsLeaf || given.ContainsKey(symbol);
        string Operand(Symbol symbol) =>
            given.TryGetValue(symbol, out var place) ? place
            : symbol.IsConstant ? Literal(symbol.Number)
            : symbol.IsLeaf ? $"row.Index({symbol.Slot})"
            : names[symbol];
        string[] Reads(params Symbol[] symbols) => [.. symbols.Where(symbol => !IsAtHand(symbol)).Select(Operand)];

        var targets = results.ToLookup(result => result.Symbol, result => result.Target);
        foreach (var symbol in Symbol.InOrder(results.Select(result => result.Symbol), given.ContainsKey))
        {
            if (!IsAtHand(symbol) && !names.ContainsKey(symbol))
            {
                var call = VectorCall.For(symbol.Operation);
                var defined = Array.ConvertAll(call.Results, result =>
                    names[symbol.Graph.Apply(result, symbol.Arguments)] = $"v{names.Count}"
                );
                var value = string.Format(
                    CultureInfo.InvariantCulture,
                    call.Format,
                    [.. symbol.Arguments.Select(Operand), .. defined[1..]]
                );
                statements.Add(
                    new(
                        $"V {defined[0]} = {value};",
                        call.Size + symbol.Arguments.Count(IsAtHand),
                        defined,
                        Reads(symbol.Arguments)
                    )
                );
            }
            statements.AddRange(
                targets[symbol].Select(target => new Statement($"{target} = {Operand(symbol)};", 2, [], Reads(symbol)))
            );
        }
        return statements;
    }

    private static List<List<Statement>> Parts(List<Statement> statements)
    {
        List<List<Statement>> parts =
        [
            [],
        ];
        var size = 0;
        foreach (var statement in statements)
        {
            if ((size += statement.Size) > PartSize)
            {
                parts.Add([]);
                size = statement.Size;
            }
            parts[^1].Add(statement);
        }
        return parts;
    }

    private static string Literal(double number) =>
        double.IsNaN(number) ? "(V)double.NaN" : string.Create(CultureInfo.InvariantCulture, $"(V)({number:R}d)");

    private void Body(string options, string header, IEnumerable<string> lines)
    {
        Write($"\n    [MethodImpl(MethodImplOptions.{options})]\n    {header}\n    {{");
        foreach (var line in lines)
            Write($"        {line}");
        Write("    }");
    }

    private void Write(string text) => source.Append(text).Append('\n');

    private sealed record Statement(string Text, int Size, string[] Defines, string[] Reads);
}
