using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>
/// Every problem of one command. An option at fault is taken out and the line read again, so that it hides no other problem.
/// </summary>
internal sealed class LineCheck(ICommand command, CommandLine line, Action<ScriptError> report)
{
    /// <summary>The text is not what a run would see, so it may seem to lack a part that it has.</summary>
    private bool _isInDoubt = line.Text.Contains(KnownMacros.Unknown);

    /// <summary>The call, if the line is certain and could be read as it stands.</summary>
    public Invocation? Read(string arguments)
    {
        while (true)
        {
            try
            {
                var call = Invocation.Parse(command.Syntax, line, arguments);
                var full = command.InFull(call);
                Functions([full.If, full.Weight]);
                Functions(command.Check(call));
                return _isInDoubt ? null : call;
            }
            catch (Exception exception) when (exception is not InsufficientExecutionStackException)
            {
                var error = ScriptError.From(exception);
                Report(error);
                _isInDoubt = true;
                if (error.Option is null || Without(error.Option, arguments) is not { } shorter)
                    return null;
                arguments = shorter;
            }
        }
    }

    public void Functions(IEnumerable<Expr?> expressions)
    {
        foreach (var call in expressions.SelectMany(expr => expr?.Descendants() ?? []).OfType<CallExpr>())
        {
            try
            {
                if (!MatrixFunctions.Returning.ContainsKey(call.Function) || !command.TakesMatrices)
                    FunctionTable.Require(call);
            }
            catch (ScriptError error)
            {
                Report(error);
            }
        }
    }

    private static string? Without(OptionItem option, string arguments)
    {
        var argument = option.Argument is null ? @"(?!\w|\s*\()" : $@"\s*\(\s*{Regex.Escape(option.Argument)}\s*\)";
        var found = Regex.Match(arguments, $@"(?<!\w){Regex.Escape(option.Name)}{argument}", RegexOptions.RightToLeft);
        return found.Success ? arguments.Remove(found.Index, found.Length) : null;
    }

    /// <summary>In doubt, only what no macro could mend counts: what we lack, or an option that is wrong itself.</summary>
    private void Report(ScriptError error)
    {
        var isSure = error.IsUnsupported || error.Option?.ToString().Contains(KnownMacros.Unknown) == false;
        if (!_isInDoubt || (isSure && !$"{error.Message}{error.Hint}".Contains(KnownMacros.Unknown)))
            report(error);
    }
}
