namespace PanelScript;

/// <summary>A command that failed. The message gives the cause, and a hint where there is one.</summary>
public sealed class PanelScriptException : Exception
{
    internal PanelScriptException(int returnCode, string message)
        : base(message) => ReturnCode = returnCode;

    /// <summary>Stata's return code for the cause, such as 111 for a variable that was not found.</summary>
    public int ReturnCode { get; }
}
