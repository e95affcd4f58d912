namespace PanelScript.Commands.Models;

/// <summary>A variable, or the log of an exposure, that enters the index with a coefficient of 1.</summary>
internal sealed record Offset(string Variable, bool IsExposure)
{
    public string Name => IsExposure ? $"ln({Variable})" : Variable;

    /// <summary>
    /// By row of the data. An exposure must be positive in <paramref name="required"/>, and gives missing elsewhere if it is not.
    /// </summary>
    public double[] Values(ModelData data, int[]? required = null)
    {
        var values = data.Values(Variable);
        if (!IsExposure)
            return values;
        if (Array.FindIndex(required ?? [], row => values[row] <= 0) is >= 0 and var bad)
            throw new ScriptError(
                459,
                $"exposure({Variable}) must be positive, and is "
                    + $"{Numbers.General(values[required![bad]])} in observation {required[bad] + 1}"
            );
        return Array.ConvertAll(values, value => value > 0 && !Missing.Is(value) ? Math.Log(value) : Missing.Value);
    }
}
