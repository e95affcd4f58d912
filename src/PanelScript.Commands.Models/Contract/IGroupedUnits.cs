namespace PanelScript.Commands.Models;

/// <summary>
/// The units of a model that has some coefficients for each group of them, so that resampling keeps to the groups.
/// </summary>
internal interface IGroupedUnits
{
    int GroupCount { get; }

    /// <summary>False where a resample would be grouped in another way, so that its groups' coefficients are not these.</summary>
    bool GroupsRecur { get; }

    /// <summary>The rows that if and in chose, as runs of three numbers: a unit, its first period and its last.</summary>
    double[] OfferedRuns { get; }

    /// <summary>For each row of the data, its unit's group counted from 0; -1 if the unit was not in the fit.</summary>
    int[] GroupOfRow(ModelData data);
}
