namespace PanelScript.Estimation;

/// <summary>A model that cannot be fitted as asked, with Stata's return code for the cause.</summary>
internal sealed class EstimationException(int code, string message, string? hint = null) : Exception(message)
{
    public const int Contradiction = 198,
        NotConverged = 430,
        BadData = 459,
        NotIdentified = 481,
        Statistical = 498;
    public const int NoObservations = 2000,
        TooFewObservations = 2001;

    public int Code { get; } = code;

    public string? Hint { get; } = hint;
}
