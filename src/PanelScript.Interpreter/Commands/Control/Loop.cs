namespace PanelScript.Interpreter;

/// <summary>What foreach, forvalues and while have in common.</summary>
internal static class Loop
{
    /// <summary>Runs the block once for each value, which the local macro holds meanwhile.</summary>
    public static void Run(Invocation call, string? macro, IEnumerable<string> values, Workspace workspace)
    {
        var (frame, runner) = (workspace.Frame, workspace.Runner);
        frame.LoopDepth++;
        try
        {
            foreach (var value in values)
            {
                workspace.Cancellation.ThrowIfCancellationRequested();
                if (macro is not null)
                    frame.Locals[macro] = value;
                runner.Run(call.Block!);
                var flow = runner.Flow;
                if (flow is Flow.Continue or Flow.Break)
                    runner.Flow = Flow.Next;
                if (flow >= Flow.Break)
                    return;
            }
            if (macro is not null)
                frame.Locals.Remove(macro);
        }
        finally
        {
            frame.LoopDepth--;
            frame.ElseRuns = null;
        }
    }
}
