namespace PanelScript.Tests;

/// <summary>Short ways to load the simulated panel and read a fit.</summary>
internal static class Fits
{
    public static Script Unbalanced(string then = "") =>
        new Script().Run($"import delimited data/unbalanced.csv, asdouble\nxtset id year\n{then}");

    /// <summary>e(b) by name, with the outcome's equation left off. A name that the model lacks reads as 0.</summary>
    public static Dictionary<string, double> Coefficients(this Script script)
    {
        var (b, outcome) = (script.Workspace.E.B!, script.Workspace.E.Macros["depvar"]);
        return b
            .ColumnNames.Select(
                (name, k) =>
                    (
                        name.Equation == outcome ? name.Name
                        : name.Equation == "/" ? "/" + name.Name
                        : name.ToString(),
                        b[0, k]
                    )
            )
            .ToDictionary();
    }

    public static Func<string, double> Reader(this Dictionary<string, double> b) => name => b.GetValueOrDefault(name);

    public static Dictionary<string, double> Moved(this Dictionary<string, double> b, string name, double step) =>
        new(b) { [name] = b[name] + step };

    public static double[] Numbers(this Script script, params string[] expressions) =>
        Array.ConvertAll(expressions, script.Number);

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * (1 + Math.Abs(a)));
}
