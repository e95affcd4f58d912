namespace PanelScript.Interpreter;

/// <summary>A command's failure: Stata's return code, the cause, and what to do about it. The runner adds the place.</summary>
internal sealed class ScriptError(int code, string message, string? hint = null) : Exception(message)
{
    public int Code { get; } = code;

    public string? Hint { get; } = hint;

    public SourcePosition? Position { get; set; }

    /// <summary>Stata may have run the command, so even capture must not pass over it without a word.</summary>
    public bool IsUnsupported { get; init; }

    /// <summary>The option at fault, without which --check reads the line again.</summary>
    public OptionItem? Option { get; init; }

    /// <summary>The message has been printed, or was suppressed by capture, at the statement that failed.</summary>
    public bool Reported { get; set; }

    public bool WasShown { get; set; }

    /// <summary>The one place where the exceptions of other layers become return codes.</summary>
    public static ScriptError From(Exception exception) =>
        exception switch
        {
            ScriptError error => error,
            SyntaxException error => new(error.Code, error.Message, error.Hint) { Position = error.Position },
            DataException error => new(error.Code, error.Message, error.Hint),
            EstimationException error => new(error.Code, error.Message, error.Hint),
            AggregateException { InnerException: { } inner } => From(inner),
            OperationCanceledException => new(1, "--Break--"),
            OutOfMemoryException => new(
                909,
                "there is not enough memory for this command",
                "drop the variables or rows that it does not need"
            ),
            InsufficientExecutionStackException => new(1000, "commands or expressions are nested too deeply"),
            System.Text.RegularExpressions.RegexMatchTimeoutException => new(
                198,
                "the regular expression takes too long to match"
            ),
            FileNotFoundException or DirectoryNotFoundException => new(601, exception.Message),
            IOException or UnauthorizedAccessException => new(603, exception.Message),
            _ => new(
                9999,
                $"internal error: {exception.Message} ({exception.GetType().Name} "
                    + $"in {exception.TargetSite?.DeclaringType?.Name})",
                "this is a fault in PanelScript; please report it with the command"
            ),
        };

    /// <summary>The cause, then the place and the hint; without the closing r(###).</summary>
    public IEnumerable<string> Lines()
    {
        if (Message.Length == 0)
            yield break;
        yield return Message;
        var place = Position?.File is null ? null : $"at {Position}";
        if (place is not null || Hint is not null)
            yield return "  " + string.Join("; ", new[] { place, Hint }.OfType<string>());
    }
}
