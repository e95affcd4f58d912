namespace PanelScript.Estimation;

/// <summary>Where a direction lies in the batch at hand, worked out once for all the nodes.</summary>
internal unsafe struct Track
{
    /// <summary>What multiplies the direction in each of its equation's rows; ones, if nothing does.</summary>
    public void* Column;

    /// <summary>Its equation's rows.</summary>
    public int FirstRow,
        Rows;

    /// <summary>Its first cell among strips that are laid out by index.</summary>
    public int Cell;

    public int Effect;

    /// <inheritdoc cref="GroupLayout.Twins"/>
    public int Twin;
}
