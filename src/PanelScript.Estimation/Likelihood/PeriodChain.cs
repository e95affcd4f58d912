namespace PanelScript.Estimation;

/// <summary>How a unit's periods combine given its effects, where that is not a plain product of their densities.</summary>
internal abstract unsafe class PeriodChain<V>
    where V : unmanaged, ILanes<V>
{
    /// <summary>
    /// Rewrites the batch's jets, so that their sums over the rows are the unit's log likelihood and its slopes, and the part of
    /// its Hessian that lies within rows.
    /// </summary>
    public abstract void Combine();

    /// <summary>
    /// Adds a weight times the rest of the Hessian to a triangle of some directions, which are in order of equation.
    /// </summary>
    /// <param name="effects">1, and then each effect.</param>
    public abstract void AddAcrossRows(Direction[] directions, V* effects, V weight, V* triangle);
}
