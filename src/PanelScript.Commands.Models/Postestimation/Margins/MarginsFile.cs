namespace PanelScript.Commands.Models;

/// <summary>The data set of margins' saving(): a row for each line of the table, under Stata's names.</summary>
internal static class MarginsFile
{
    private static readonly string[] Statistics = ["_margin", "_se_margin", "_statistic", "_pvalue", "_ci_lb", "_ci_ub"];

    /// <param name="table">As r(table), with a column for each cell.</param>
    public static void Write(
        Saving saving,
        MarginsGrid grid,
        List<MarginCell> cells,
        LabeledMatrix table,
        Covariates covariates,
        Workspace workspace
    )
    {
        var shown = Array.FindAll(Rows.All(cells.Count), k => cells[k].Status != Status.Base);
        var data = workspace.Data.CopyWithoutVariables(shown.Length);
        (data.Label, data.Panel) = ("Created by margins", null);
        Variable Add(string name, string label, Func<int, double> value)
        {
            var variable = data.Add(
                Variable.Numeric(name, StorageType.Double, Array.ConvertAll(shown, k => Missing.Normalize(value(k))))
            );
            variable.Label = label;
            return variable;
        }
        void AddLevels(string name, string dimension, double absent = double.NaN) =>
            Add(name, dimension, k =>
                cells[k].Places.FirstOrDefault(place => place.Dimension == dimension)?.Level ?? absent
            ).ValueLabel = workspace.Data.Find(dimension)?.ValueLabel ?? "";

        List<Effect> effects = [.. grid.Effects.Where(effect => !effect.IsBase && effect != Effect.Prediction)];
        Add("_deriv", string.Join(' ', effects.Select(effect => effect.Name)), k =>
            effects.Count == 0 ? double.NaN : effects.IndexOf(cells[k].Effect) + 1
        );
        Add("_term", "Term of the margin list", k => grid.Terms.ToList().IndexOf(cells[k].Term) + 1);
        AddLevels(MarginPlace.Prediction, MarginPlace.Prediction, absent: 1);
        AddLevels(MarginPlace.Setting, MarginPlace.Setting, absent: 1);
        foreach (var (row, name) in Statistics.Index())
            Add(name, "", k => cells[k].Status == Status.Estimated ? table[row, k] : double.NaN);
        foreach (var (number, factor) in grid.Terms.SelectMany(term => term.Variables).Distinct().Index())
            AddLevels($"_m{number + 1}", factor.Series);
        foreach (var (number, variable) in grid.Over.Index())
            AddLevels($"_by{number + 1}", variable.Name);
        foreach (var (number, covariate) in grid.At.Exists(settings => settings.Count > 0) ? covariates.All.Index() : [])
            Add($"_at{number + 1}", covariate.Series, k =>
                cells[k].Term.Variables.Contains(covariate)
                    ? double.NaN
                    : cells[k].Scenario.Settings.GetValueOrDefault(covariate.Series)?.Value ?? double.NaN
            );
        data.Add(Variable.Text("_name", Array.ConvertAll(shown, k => cells[k].Column.ToString())));
        DataFiles.Write(workspace, saving.Name, ".dta", saving.Replace, stream => DtaWriter.Write(data, stream));
    }
}
