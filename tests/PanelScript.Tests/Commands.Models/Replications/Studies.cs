using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>A small study that several tests run in different ways.</summary>
internal static class Studies
{
    /// <summary>A regression whose slope is 2, and which fails in about one replication in ten.</summary>
    public const string Program = """
        global slope 2
        program study, rclass
            clear
            set obs 30
            generate x = rnormal()
            generate y = $slope * x + rnormal()
            if runiform() < 0.1 error 430
            regress y x
            return scalar b = _b[x]
            return scalar se = _se[x]
        end
        """;

    public const string Simulate = "simulate b=r(b) se=r(se), seed(7) double";

    /// <summary>Every value of the data, column after column.</summary>
    public static double[] Cells(this Script script) =>
        [.. script.Workspace.Data.Variables.SelectMany(variable => variable.NumberArray)];

    public static double[] Cells(this LabeledMatrix matrix) => [.. matrix.ToArray().Cast<double>()];

    /// <summary>Runs commands that must fail with this code, and returns what they printed.</summary>
    public static string Failing(this Script script, int code, string commands)
    {
        var output = script.Output(commands);
        Assert.True(script.Code == code, $"r({script.Code}): {output}");
        return output;
    }
}
