namespace PanelScript.Kernels;

/// <summary>A bound formula on its way to a density of the engine. The passes stand here in their order.</summary>
internal sealed class Kernel
{
    private readonly Hoisting plan;

    /// <param name="indexes">How many of the inputs, from the first, are indexes. The rest are data.</param>
    public Kernel(Symbol formula, int indexes, FormulaKind kind = FormulaKind.LogLikelihood)
    {
        var stable = Stabilisation.Of(formula);

        // The graph simplifies and shares subexpressions as the derivatives are built.
        Jet = Differentiation.Jet(stable, indexes, kind);
        plan = new Hoisting(Jet, indexes);
        Source = Emission.Of(plan);
    }

    public IReadOnlyList<Symbol> Jet { get; }

    public string Source { get; }

    /// <summary>Compiled when first asked for, unless the cache has it.</summary>
    public Density Density => field ??= KernelLoader.Load(Source);

    /// <summary>The density's data columns in some rows, given the formula's data inputs by slot.</summary>
    public double[][] Columns(Func<int, double[]> input, int[] rows, int rowCount) =>
        ScalarValues.Columns(plan.Columns, input, rows, rowCount);
}
