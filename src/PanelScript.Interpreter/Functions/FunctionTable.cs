namespace PanelScript.Interpreter;

/// <summary>Finds functions by name. A family's table is built only when the earlier ones do not have the name.</summary>
internal static class FunctionTable
{
    private static readonly Func<Dictionary<string, Function>>[] Families =
    [
        () => LogicFunctions.Table,
        () => MathFunctions.Table,
        () => RandomFunctions.Table,
        () => DistributionFunctions.Table,
        () => StringFunctions.Table,
        () => PatternFunctions.Table,
        () => DateFunctions.Table,
        () => MatrixFunctions.ScalarTable,
    ];

    public static IEnumerable<string> Names => Families.SelectMany(family => family().Keys);

    /// <summary>Of one of <see cref="Names"/>.</summary>
    public static string Describe(string name) =>
        $"a function of {Array.Find(Families, family => family().ContainsKey(name))!()[name].Arity}";

    public static Node Bind(CallExpr call, Binder binder) => Require(call).Bind(call, binder);

    /// <summary>Whether a call's value is known to depend on its arguments alone, and not on the rows before.</summary>
    public static bool IsPure(CallExpr call) =>
        call.Function is "cond" or "missing" or "mi" or "inlist" or "inrange" or "float"
        || MathFunctions.Table.ContainsKey(call.Function)
        || DistributionFunctions.Table.ContainsKey(call.Function);

    /// <summary>The function that is called, if it exists and takes that many arguments.</summary>
    public static Function Require(CallExpr call)
    {
        foreach (var family in Families)
        {
            if (!family().TryGetValue(call.Function, out var function))
                continue;
            return call.Arguments.Count >= function.MinArguments && call.Arguments.Count <= function.MaxArguments
                ? function
                : throw Errors.Invalid($"{call.Function}() takes {function.Arity}, not {call.Arguments.Count}");
        }
        throw MatrixFunctions.Returning.ContainsKey(call.Function)
            ? new ScriptError(
                509,
                "matrix operators that return matrices not allowed in this context",
                $"{call.Function}() needs the matrix command"
            )
            : new ScriptError(133, $"unknown function {call.Function}()", Spelling.Suggest(call.Function, Names))
            {
                IsUnsupported = true,
            };
    }
}
