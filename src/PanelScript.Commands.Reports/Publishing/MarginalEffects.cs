namespace PanelScript.Commands.Reports;

/// <summary>The option margin: a table shows the effects that mfx or dprobit stored, in place of the coefficients.</summary>
internal static class MarginalEffects
{
    public static readonly Option<bool> Option = Interpreter.Option.Flag("Margin", "show the effects that mfx stored") with
    {
        Aliases = ["mfx"],
    };

    public static NamedEstimates InPlaceOfCoefficients(NamedEstimates model, Workspace workspace)
    {
        if (Stored(model.Results) is not var (effects, errors))
        {
            workspace.Output.Warn($"note: {model.Name} has no results of mfx, so its coefficients are shown");
            return model;
        }
        var (results, names) = (model.Results.Copy(), effects.ColumnNames);
        results.Model = null;
        results.Scalars.Remove("df_r");
        results.Matrices["b"] = effects;
        results.Matrices["V"] = LabeledMatrix.Build(
            names.Count,
            names.Count,
            (i, j) => i == j ? errors[0, i] * errors[0, i] : 0,
            names,
            names
        );
        return model with { Results = results };
    }

    /// <summary>Says which columns are effects, and which of those are changes from 0 to 1.</summary>
    public static IEnumerable<string> Notes(List<TabulatedModel> models)
    {
        var (withEffects, dummies) = (new List<int>(), new List<string>());
        foreach (var (m, results) in models.Select(model => model.Results).Index())
        {
            if (Stored(results) is not var (effects, _))
                continue;
            withEffects.Add(m + 1);
            var marks = Lexical.Words(
                results.Macros.GetValueOrDefault("Xmfx_dummy") ?? results.Macros.GetValueOrDefault("dummy", "")
            );
            dummies.AddRange(effects.ColumnNames.Zip(marks).Where(pair => pair.Second == "1").Select(pair => pair.First.Name));
        }
        if (withEffects.Count > 0)
            yield return "Marginal effects"
                + (withEffects.Count < models.Count ? $" in ({string.Join("), (", withEffects)})" : "");
        if (dummies.Count > 0)
            yield return $"Change from 0 to 1 for {string.Join(", ", dummies.Distinct())}";
    }

    private static (LabeledMatrix Effects, LabeledMatrix Errors)? Stored(EstimationResults results)
    {
        var (effects, errors) = results.Macros.TryGetValue("Xmfx_type", out var type)
            ? ($"Xmfx_{type}", $"Xmfx_se_{type}")
            : ("dfdx", "se_dfdx");
        return results.Matrices.TryGetValue(effects, out var b) && results.Matrices.TryGetValue(errors, out var se)
            ? (b, se)
            : null;
    }
}
