namespace PanelScript.Commands.Reports;

/// <summary>Regressions that a plot needs. They run in a copy of the workspace, so the user's results stay as they are.</summary>
internal static class AuxiliaryRegression
{
    /// <summary>Missing outside the regression's sample.</summary>
    public static double[] Residuals(
        double[] outcome,
        string regressors,
        string? absorbed,
        Selection selection,
        Workspace workspace
    )
    {
        using var scratch = workspace.Clone(TextWriter.Null);
        string Add(double[] values) =>
            scratch.Data.Add(Variable.Stored(scratch.TemporaryName(), StorageType.Double, values)).Name;
        var chosen = Add(Array.ConvertAll(selection.Marks(outcome.Length), mark => mark ? 1.0 : 0));
        var weight = selection.Weights is { } weights ? $"[{WeightClause.NameOf(selection.WeightKind)}={Add([.. weights])}]" : "";
        var model = $"{Add([.. outcome])} {regressors} if {chosen} {weight}";
        Run(absorbed is null ? $"regress {model}" : $"areg {model}, absorb({absorbed})", scratch);
        return Predicted("residuals", scratch);
    }

    /// <summary>What predict gives within e(sample).</summary>
    public static double[] Predicted(string statistic, Workspace workspace)
    {
        using var scratch = workspace.Clone(TextWriter.Null);
        var name = scratch.TemporaryName();
        Run($"predict double {name} if e(sample), {statistic}", scratch);
        return scratch.Data[name].NumberArray;
    }

    private static void Run(string command, Workspace scratch)
    {
        try
        {
            scratch.Runner.Run(new CommandLine(command, new(command, SourcePosition.Typed)));
        }
        catch (ScriptError error)
        {
            throw new ScriptError(error.Code, error.Message, error.Hint); // it was reported only to the copy's screen
        }
    }
}
