namespace PanelScript;

/// <summary>Fits xtunbal to arrays.</summary>
public static class DynamicPanel
{
    /// <summary>
    /// Fits the outcome, called y, on its lag, L.y, and the regressors. Every array has
    /// one entry for each row, and NaN is missing.
    /// The results' scalars N_out and N_g_out count the rows and units that were left out.
    /// </summary>
    /// <param name="unit">Each row's unit.</param>
    /// <param name="period">Each row's period, in whole numbers that rise by 1.</param>
    /// <param name="outcome">Each row's outcome.</param>
    /// <param name="regressors">By name. The names y, unit and period are taken.</param>
    /// <param name="options">xtunbal's options, such as <c>family(logit) method(md)</c>.</param>
    public static PanelResults Fit(
        double[] unit,
        double[] period,
        double[] outcome,
        IReadOnlyDictionary<string, double[]> regressors,
        string options = ""
    )
    {
        var columns = new Dictionary<string, double[]>
        {
            ["unit"] = unit,
            ["period"] = period,
            ["y"] = outcome,
        };
        if (regressors.Keys.FirstOrDefault(columns.ContainsKey) is { } taken)
            throw new PanelScriptException(110, $"a regressor may not be called {taken}");
        if (options.AsSpan().ContainsAny('\n', '\r'))
            throw new PanelScriptException(198, "the options must be on one line");

        // A column is refused unless its name is a plain one, so nothing else can reach the command.
        using var workspace = new PanelWorkspace();
        foreach (var (name, values) in columns.Concat(regressors))
            workspace.SetColumn(name, values);
        workspace.Run($"xtset unit period\nxtunbal y L.y {string.Join(' ', regressors.Keys)}, {options}");
        return workspace.LastFit;
    }
}
