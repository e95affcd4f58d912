namespace PanelScript.Commands.Models;

/// <summary>
/// What stset declared. It is kept as Stata keeps it, in variables and characteristics, and so travels in a .dta file.
/// </summary>
internal sealed class SurvivalData
{
    public static readonly string[] Variables = ["_st", "_d", "_t", "_t0"];

    public static readonly Option<bool> NoShow = Option.Flag("noSHow", "do not list stset's variables, which is never done");

    private readonly Dataset _data;

    public SurvivalData(Dataset data) =>
        _data =
            data.Characteristics["_dta"] == "st" && Array.TrueForAll(Variables, name => data.Find(name) is not null)
                ? data
                : throw new ScriptError(119, "data not st", "declare them first: stset timevar, failure(failvar)");

    /// <summary>The variable that gathers a subject's rows; null if each row is a subject.</summary>
    public string? Id => _data.Characteristics["st_id"] is not "" and var id ? id : null;

    public Spans Spans => new(_data["_t0"].NumberArray, _data["_t"].NumberArray, _data["_d"].NumberArray);

    public double[] Used => _data["_st"].NumberArray;

    /// <summary>The call with stset's weights, unless svy gave it others.</summary>
    public Invocation Weighted(Invocation call) =>
        call.Weight is null
        && WeightClause.TryParse(_data.Characteristics["st_w"].Trim().TrimStart('[').TrimEnd(']')) is { } weight
            ? call.WithWeight(weight.Kind, ExpressionParser.Parse(weight.Expression))
            : call;

    /// <summary>Keeps a fit to the rows at risk. Robust errors then cluster on the subject.</summary>
    public void Confine(EstimationRun run)
    {
        var (used, spans) = (Used, Spans);
        run.Keep(row => used[row] == 1);
        if (
            Array.FindIndex(run.Rows, row =>
                !(spans.Start[row] < spans.End[row]) || Missing.Is(spans.End[row]) || Missing.Is(spans.Failed[row])
            )
            is >= 0
                and var bad
        )
            throw new ScriptError(459, $"observation {run.Rows[bad] + 1} has no valid span of time", "run stset again");
        if (Id is { } id)
            run.ClusterOn(id);
    }

    /// <summary>Fails if the sample, which is now final, has no failures.</summary>
    public void StoreCounts(EstimationRun run)
    {
        var (e, spans) = (run.Results, Spans);
        double Weight(int row) => run.Weights?[row] ?? 1;
        var subjects = Id is null ? run.Rows : Groups.Of([_data[Id]], run.Rows).FirstRows();
        (e["N_sub"], e["N_fail"]) = (subjects.Sum(Weight), run.Rows.Sum(row => spans.Failed[row] == 0 ? 0 : Weight(row)));
        e["risk"] = run.Rows.Sum(row => Weight(row) * (spans.End[row] - spans.Start[row]));
        if (e["N_fail"] == 0)
            throw new ScriptError(2000, "no failures in the sample");
        e.Macros["t0"] = "_t0";
        if (Id is not null)
            e.Macros["subject"] = Id;
    }

    /// <summary>Cox-Snell, martingale or deviance residuals. A subject's total stands in its last row.</summary>
    /// <param name="expected">Each row's cumulative hazard over its span, by row of the data.</param>
    public double[] Residuals(string statistic, int[] rows, double[] expected)
    {
        var (spans, residuals) = (Spans, Enumerable.Repeat(double.NaN, _data.RowCount).ToArray());
        var subjects = Id is null ? UnitRows.OneEach(rows) : UnitRows.By(new Vce("cluster", Id).Keys(_data)!, rows);
        for (var subject = 0; subject < subjects.Units; subject++)
        {
            var own = subjects[subject].ToArray();
            var (failures, hazard) = (own.Count(row => spans.Failed[row] != 0), own.Sum(row => expected[row]));
            residuals[own.MaxBy(row => spans.End[row])] = statistic switch
            {
                "csnell" => hazard,
                "mgale" => failures - hazard,
                _ => Math.CopySign(
                    Math.Sqrt(2 * (hazard - failures + (failures == 0 ? 0 : failures * Math.Log(failures / hazard)))),
                    failures - hazard
                ),
            };
        }
        return residuals;
    }
}
