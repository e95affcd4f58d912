using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// The maximum likelihood fit of a <see cref="BinaryPanel"/>, whose slopes can then be moved to corrected values. Its own columns
/// are by position in the layout of the informative rows.
/// </summary>
internal sealed class BinaryPanelFit
{
    private readonly AbsorbedLikelihood likelihood;
    private readonly RowDerivatives derivatives;

    public BinaryPanelFit(BinaryPanel panel, AbsorbedEffects informative, IReadOnlyList<double[]> columns)
    {
        if (informative.Rows.Length == 0)
            throw new EstimationException(
                EstimationException.NoObservations,
                "the outcome does not vary within any unit or period"
            );
        var demeaning = new Demeaning(panel.Machine);
        (Panel, Layout, Regressors) = (panel, informative.Layout, new(informative, columns, demeaning));
        Outcome = Layout.Gather(panel.Outcome);
        derivatives = new(panel.Link.Density, [Outcome], null, panel.Machine);
        likelihood = new(derivatives, Regressors.Packed, Regressors.Demeaned, demeaning);
        likelihood.StartAt(ColumnMemory.Filled(Outcome.Length, 0.0));
        (Converged, LogLikelihood, Iterations) = (likelihood.Maximize(), likelihood.LogLikelihood, likelihood.Iterations);
    }

    public BinaryPanel Panel { get; }

    public EffectLayout Layout { get; }

    public WithinColumns Regressors { get; }

    public double[] Outcome { get; }

    public bool Converged { get; }

    /// <summary>At the maximum, wherever the slopes have been moved since.</summary>
    public double LogLikelihood { get; }

    /// <summary>Twice the log likelihood that moving the slopes has cost, for each fixed effect.</summary>
    public double Displacement =>
        2 * (LogLikelihood - likelihood.LogLikelihood) / Layout.Effects.Sum(effect => effect.Categories.Count);

    public int Iterations { get; }

    /// <summary>Of the columns that were not omitted.</summary>
    public double[] Slopes => likelihood.Slopes;

    public bool[] RunsAway => likelihood.RunsAway;

    public double[] Index => likelihood.Index;

    /// <summary>The regressors less the effects, under the weights of the last information.</summary>
    public double[][] Within => likelihood.Within;

    /// <summary>The place of each position among all the panel's rows.</summary>
    public int[] Places => field ??= FindPlaces();

    public Square ObservedInformation() => likelihood.Information(derivatives.Weights);

    /// <summary>Other columns can be demeaned in the same passes.</summary>
    public Square Information(double[] weights, params double[][] alsoDemeaned) => likelihood.Information(weights, alsoDemeaned);

    /// <summary>Sets the slopes, and fits the effects again beside them.</summary>
    public void MoveTo(double[] slopes)
    {
        likelihood.Move(Linear.Plus(slopes, -1, Slopes));
        likelihood.HoldsSlopes = true;
        if (!likelihood.Maximize())
            throw new EstimationException(
                EstimationException.NotConverged,
                "the correction is so large that the effects cannot be fitted beside it",
                "the panel is too short, or the regressors predict too well; try jackknife, cquadpseudo or xtunbal"
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindPlaces()
    {
        var (placeOfRow, rows) = (ColumnMemory.Allocate<int>(Panel.Outcome.Length), Panel.Cells.Rows);
        for (var place = 0; place < rows.Length; place++)
            placeOfRow[rows[place]] = place;
        return Rows.Take(placeOfRow, Layout.Rows, 0);
    }
}
