namespace PanelScript.Kernels;

/// <summary>
/// Decides what is computed once for a fit, what once for each row and iteration, and what at every quadrature node.
/// </summary>
internal sealed class Hoisting
{
    /// <param name="indexes">How many of the inputs the engine supplies as indexes. The rest are data.</param>
    public Hoisting(IReadOnlyList<Symbol> jet, int indexes)
    {
        (Jet, Indexes) = (jet, indexes);
        var ofData = new HashSet<Symbol>();
        foreach (var symbol in Symbol.InOrder(jet))
        {
            var isIndex = symbol.Operation == Operation.Input && symbol.Slot < indexes;
            if (!isIndex && Array.TrueForAll(symbol.Arguments, ofData.Contains))
                ofData.Add(symbol);
        }
        Columns = Symbol.InOrder(jet, ofData.Contains).FindAll(symbol => ofData.Contains(symbol) && !symbol.IsConstant);
        Hoisted = Symbol
            .InOrder(jet, symbol => symbol.Stage < Stage.Effect)
            .FindAll(symbol => symbol.Stage < Stage.Effect && !symbol.IsLeaf && !ofData.Contains(symbol));
    }

    public IReadOnlyList<Symbol> Jet { get; }

    public int Indexes { get; }

    /// <summary>What depends on the data alone: the density's data columns.</summary>
    public List<Symbol> Columns { get; }

    /// <summary>What depends on parameters, but not on the unit effect.</summary>
    public List<Symbol> Hoisted { get; }
}
