namespace PanelScript.Estimation;

/// <summary>What is done to a unit's series. All but the first remove its effect.</summary>
internal enum Transform
{
    Level,
    Difference,

    /// <summary>
    /// From the mean of the later periods, scaled so that independent errors stay so (Arellano and Bover 1995).
    /// </summary>
    ForwardDeviation,

    /// <summary>From the mean of all periods, scaled so that errors keep their variance.</summary>
    MeanDeviation,
}

/// <summary>Some lags of a variable, in one form, as instruments for one equation. A negative lag is a lead.</summary>
internal sealed record InstrumentUse(Transform Equation, Transform Form, int FirstLag = 0, int LastLag = 0)
{
    /// <summary>Further than any calendar reaches.</summary>
    public const int Unlimited = 1_000_000;
}

/// <summary>The columns of Z that one variable gives: one for each lag, which all its uses share. A missing value is 0.</summary>
/// <param name="ByPeriod">Each period has columns of its own, as with Arellano and Bond's instruments.</param>
internal sealed record Instrument(Regressor Variable, IReadOnlyList<InstrumentUse> Uses, bool ByPeriod = false);

/// <summary>A series without which a row stays out of an equation.</summary>
internal sealed record RequiredInstrument(double[] Values, InstrumentUse Use);
