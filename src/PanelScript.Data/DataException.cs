namespace PanelScript.Data;

/// <summary>A fault in the user's data or files, with Stata's return code and, where there is one, what to do about it.</summary>
internal sealed class DataException(int code, string message, string? hint = null) : Exception(message)
{
    public int Code { get; } = code;

    public string? Hint { get; } = hint;
}
