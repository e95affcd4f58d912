namespace PanelScript.Estimation;

/// <summary>A response averaged over the unit effects, whose parameters are further indexes after its own.</summary>
internal abstract class AveragedResponse : Response
{
    protected AveragedResponse(Response conditional, int further)
        : base(conditional.Indexes + further) => (Conditional, Scale) = (conditional, conditional.Scale);

    protected Response Conditional { get; }

    /// <summary>A weighted sum over nodes, at each of which the leading indexes are shifted.</summary>
    protected sealed class NodeSum
    {
        private readonly Response conditional;
        private readonly double[][] sums;
        private readonly double[] total;
        private readonly int count;

        /// <summary>Clears the values and slopes, and adds to those in the response's own indexes.</summary>
        public NodeSum(Response conditional, int shifted, double[][] indexes, int count, double[] values, double[][] slopes)
        {
            (this.conditional, this.count, total, sums) = (conditional, count, values, slopes);
            (Indexes, Slopes) = ([.. Strips(shifted), .. indexes[shifted..conditional.Indexes]], Strips(conditional.Indexes));
            Array.Clear(values);
            Array.ForEach(slopes, Array.Clear);
        }

        /// <summary>The caller fills the shifted ones before each node.</summary>
        public double[][] Indexes { get; }

        /// <summary>At the last node.</summary>
        public double[] Values { get; } = new double[StripLength];

        /// <inheritdoc cref="Values"/>
        public double[][] Slopes { get; }

        public void Add(double weight)
        {
            conditional.Evaluate(Indexes, count, Values, Slopes);
            Linear.AddScaled(total, weight, Values.AsSpan(0, count));
            for (var m = 0; m < Slopes.Length; m++)
                Linear.AddScaled(sums[m], weight, Slopes[m].AsSpan(0, count));
        }
    }
}
