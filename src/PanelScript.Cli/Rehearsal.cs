using PanelScript.Data;
using PanelScript.Estimation;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>
/// Most of a process's first fit is compilation, since vector code depends on the processor and cannot be compiled ahead.
/// Fitting a toy model on other threads gets that done while the user's data are still being read.
/// </summary>
internal static class Rehearsal
{
    private const int Units = 41,
        Periods = 5,
        LongestScript = 1 << 20;

    /// <summary>
    /// Begins at the prompt, in a notebook, or if the arguments name a dynamic model. A wrong guess costs an idle core's time.
    /// </summary>
    public static void BeginIfWanted(string[] arguments)
    {
        var wanted = arguments is []
            ? !Console.IsInputRedirected
            : arguments[0] == NotebookKernel.Argument || (arguments[0] != "--check" && Array.Exists(arguments, NamesModel));
        if (!wanted || new Settings().Processors == 1)
            return;

        // On threads of their own, which leaves the pool to the real fit.
        Task.Factory.StartNew(OfEngine, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.Factory.StartNew(OfCommand, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Whether a command, or the do-file of this name, seems to fit a dynamic model.</summary>
    public static bool NamesModel(string argument)
    {
        var text = argument;
        try
        {
            // A pipe has no length, and must be left to its reader.
            if (argument.EndsWith(".do", StringComparison.Ordinal) && new FileInfo(argument).Length is > 0 and < LongestScript)
                text = File.ReadAllText(argument);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The run itself reports it.
        }
        return Array.Exists(["xtunbal", "xtselect", "xtpdyn", "xtprobit", "redprob"], text.Contains);
    }

    /// <summary>The command reaches the engine only late, so the engine is compiled beside it.</summary>
    public static PanelFit OfEngine()
    {
        var (y, family) = (Outcomes(), BinaryFamily.Probit);
        var rows = new UnitRows(Rows.All(y.Length), Array.ConvertAll(Rows.All(Units + 1), unit => unit * Periods));
        var outcome = family.Bind("y", y, rows.Rows);
        var (constant, deviation) = (outcome.Constant("y"), outcome.Deviation(CoefficientName.Scalar("sigma")));
        var equation = outcome.NewEquation(rows);
        equation.Add(constant);
        equation.Add(deviation, effect: 1);
        var group = new Group("", Rows.All(Units)) { Equations = { equation } };
        return PanelFit.Of(new(family.Density, [group], [constant, deviation]), new(new(Threads: 2)));
    }

    /// <summary>Returns the return code. It has a workspace of its own, and shows nothing.</summary>
    public static int OfCommand()
    {
        using var workspace = new Workspace(BuiltIns.Commands, TextWriter.Null) { Data = new(Units * Periods) };
        workspace.Data.Add(Variable.Stored("id", StorageType.Double, Column(row => row / Periods)));
        workspace.Data.Add(Variable.Stored("t", StorageType.Double, Column(row => row % Periods)));
        workspace.Data.Add(Variable.Stored("x", StorageType.Double, Column(row => Math.Cos(row))));
        workspace.Data.Add(Variable.Stored("y", StorageType.Double, Outcomes()));
        return new Session(workspace).Run("xtset id t\nxtunbal y L.y x");
    }

    private static double[] Outcomes() => Column(row => Math.Sin(row * row) + Math.Sin(row / Periods) > 0 ? 1 : 0);

    private static double[] Column(Converter<int, double> value) => Array.ConvertAll(Rows.All(Units * Periods), value);
}
