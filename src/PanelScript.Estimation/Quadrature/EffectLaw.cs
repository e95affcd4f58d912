namespace PanelScript.Estimation;

/// <summary>The distribution of a unit's standardised effects, as the nodes that the quadrature loop visits.</summary>
internal abstract unsafe class EffectLaw<V>
    where V : unmanaged, ILanes<V>
{
    /// <summary>Lays the nodes for the batch's units, and returns how many there are.</summary>
    public abstract int Lay(Rule rule);

    /// <summary>Writes a node's effects from position 1 on, and returns its log weight.</summary>
    public abstract V Visit(int node, V* effects);

    /// <summary>
    /// The log weight's derivatives in the law's own parameters, which are the last directions: it writes the first into a score,
    /// and adds a weight times the second to a triangle.
    /// </summary>
    public abstract void Differentiate(V* effects, V weight, V* score, V* triangle);

    /// <summary>A factor of all the weights.</summary>
    public virtual V Volume => 1.0;
}
