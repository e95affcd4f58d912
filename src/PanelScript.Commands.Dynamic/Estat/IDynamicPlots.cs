namespace PanelScript.Commands.Dynamic;

/// <summary>
/// The graphs that follow a dynamic model, which the project of reports draws. Options are graph options, as typed.
/// </summary>
internal interface IDynamicPlots
{
    static readonly Option<string?> Plot = Option.Raw("plot", "graph options", "also draw a graph") with
    {
        ArgumentIsOptional = true,
    };

    void Comparison(EstimatorComparison comparison, string? options, Workspace workspace);

    void Rivals(RivalEstimates estimates, string? options, Workspace workspace);

    void Subpanels(FittedUnits units, string? options, Workspace workspace);
}
