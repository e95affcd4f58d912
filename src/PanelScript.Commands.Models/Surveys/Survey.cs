namespace PanelScript.Commands.Models;

/// <summary>
/// The design that svyset declared, applied to one command. Rows outside the subpopulation, and those with a weight of 0, enter
/// no estimate but stay in the design.
/// </summary>
internal sealed class Survey
{
    /// <summary>Of the characteristics that hold the design, as they do in Stata's files.</summary>
    public const string Prefix = "_svy_";

    public const string Kind = "linearized";

    // These rest on a likelihood, or on independent rows.
    private static readonly string[] ModelBased = "ll ll_0 ll_c r2_p r2_a chi2 chi2_c p_c aic bic N_clust mss rss".Split(' ');

    private readonly Dataset _data;
    private readonly string? _subpopulation;
    private readonly double[] _strata, _weights;
    private readonly bool[] _isInside;
    private readonly int[] _outside;
    private readonly int _incomplete;

    public Survey(Invocation call, Workspace workspace, Subpopulation? subpopulation)
    {
        (_data, _subpopulation) = (workspace.Data, subpopulation?.Text);
        if (Declared("version") is null)
            throw new ScriptError(
                119,
                "data not set up for svy",
                "declare the design first: svyset psu [pweight=weight], strata(varname)"
            );
        if (
            Declared("vce") is not (null or Kind)
            || (Declared("stages") is not (null or "0" or "1") && Declared("fpc1") is not null)
            || (Declared("poststrata") ?? Declared("calmethod") ?? Declared("weight1")) is not null
        )
            throw Errors.Unsupported(
                "these data declare replicate weights, calibration, or stages that matter",
                "svyset them again with one stage"
            );

        var (count, chosen) = (_data.RowCount, Selection.Of(call, workspace).Rows);
        List<Variable> Variables(params string[] keys) =>
            [.. keys.Select(Declared).OfType<string>().Where(name => name != "_n").Select(name => _data[name])];
        var (needed, marks) = (Variables("strata1", "su1", "wvar", "fpc1"), subpopulation?.Marks(workspace));
        var rows = Array.FindAll(chosen, row =>
            !needed.Exists(variable => variable.IsMissing(row)) && !Missing.Is(marks?[row] ?? 1)
        );
        double[] Numbered(List<Variable> keys) =>
            keys.Count == 0 ? new double[count] : Groups.Of(keys, rows).Spread(count, group => group);
        (_strata, _weights) = (
            Numbered(Variables("strata1")),
            Variables("wvar") is [var weight] ? weight.NumberArray : LinearModel.Ones(count)
        );
        Units =
            Variables("su1").Count == 0
                ? Array.ConvertAll(Rows.All(count), row => (double)row)
                : Numbered(Variables("strata1", "su1"));
        _isInside = new Selection(Array.FindAll(rows, row => marks?[row] != 0 && _weights[row] != 0)).Marks(count);
        (_outside, _incomplete) = (Array.FindAll(rows, row => !_isInside[row]), chosen.Length - rows.Length);
    }

    /// <summary>A number for each row's sampling unit, which differs between strata.</summary>
    public double[] Units { get; }

    public static bool IsBehind(StoredResults results) => results.Macros.GetValueOrDefault("prefix") == "svy";

    /// <summary>
    /// Korn and Graubard's (1990) adjustment of a Wald statistic: an F, and its denominator's degrees of freedom.
    /// </summary>
    public static (double F, double Degrees) Adjusted(double wald, double restrictions, double degrees) =>
        (
            restrictions > degrees ? double.NaN : wald * (degrees - restrictions + 1) / (restrictions * degrees),
            degrees - restrictions + 1
        );

    public static TextTable Header(StoredResults e)
    {
        var header = new ModelHeader()
            .Line($"Survey: {e.Macros["title"]}")
            .Line($"Number of strata = {Numbers.Count(e["N_strata"])}", "Number of obs", Numbers.Count(e["N"]))
            .Line($"Number of PSUs   = {Numbers.Count(e["N_psu"])}", "Population size", Numbers.General(e["N_pop"], 11));
        if (e.Macros.ContainsKey("subpop"))
            header
                .Line("", "Subpop. no. obs", Numbers.Count(e["N_sub"]))
                .Line("", "Subpop. size", Numbers.General(e["N_subpop"], 11));
        header.Line("", "Design df", Numbers.Count(e["df_r"]));
        if (e.Scalars.ContainsKey("F"))
            header
                .Line("", $"F({e["df_m"]}, {e["df_r"] - e["df_m"] + 1})", Numbers.Fixed(e["F"], 2))
                .Line("", "Prob > F", Numbers.Fixed(e["p"], 4));
        if (e.Scalars.ContainsKey("r2"))
            header.Line("", "R-squared", Numbers.Fixed(e["r2"], 4));
        return header.Table;
    }

    public Invocation Weighted(Invocation call) =>
        call.WithWeight(WeightKinds.Probability, Declared("wvar") is { } name ? new NameExpr(name) : new NumberExpr(1));

    public void Confine(EstimationRun run)
    {
        run.Keep(row => _isInside[row]);
        if (_incomplete > 0)
            run.Note($"{Numbers.Counted(_incomplete, "observation")} left out for missing values in the design or in subpop()");
    }

    /// <summary>The design around the rows of a fit. A stratum that has none of them is left out.</summary>
    public SurveyStrata Strata(int[] fitted)
    {
        var (strata, stratumOf) = (new List<SurveyStratum>(), new Dictionary<double, int>());
        var sizes = Declared("fpc1") is { } name ? _data[name].NumberArray : null;
        foreach (var stratum in Sample(fitted).GroupBy(row => _strata[row]))
        {
            var units = stratum.Select(row => Units[row]).Distinct().ToList();
            var size = sizes?[stratum.First()] ?? 0;
            if (sizes is not null && (!Observed.IsConstant(sizes, [.. stratum]) || size < 0 || (size > 1 && size < units.Count)))
                throw new ScriptError(
                    461,
                    "fpc() must be the same within a stratum, and be a share or at least its number of sampled units"
                );
            units.ForEach(unit => stratumOf[unit] = strata.Count);
            strata.Add(new(units.Count, size > 1 ? units.Count / size : size));
        }
        return new(strata, stratumOf, Declared("singleunit") ?? "missing");
    }

    /// <summary>Turns a weighted fit's results into a survey's, and returns the rows of e(sample).</summary>
    public int[] Store(EstimationRun run)
    {
        var (e, design, sample) = (run.Results, Strata(run.Rows), Sample(run.Rows));
        var wald = e.Scalars.ContainsKey("F")
            ? Missing.Is(e["F"])
                ? e["F"]
                : e["F"] * e["df_m"]
            : e.Scalars.TryGetValue("chi2", out var chi2)
                ? chi2
                : (double?)null;
        Array.ForEach(ModelBased, name => e.Scalars.Remove(name));
        (e["N"], e["N_pop"], e["df_r"]) = (sample.Length, sample.Sum(row => _weights[row]), design.DegreesOfFreedom);
        (e["N_strata"], e["N_psu"], e["singleton"]) = (design.Strata.Count, design.StratumOf.Count, design.Singles > 0 ? 1 : 0);
        e["N_strata_omit"] = _outside.Except(sample).DistinctBy(row => _strata[row]).Count();
        if (_subpopulation is not null)
            (e["N_sub"], e["N_subpop"], e.Macros["subpop"]) = (
                run.Rows.Length,
                run.Rows.Sum(row => _weights[row]),
                _subpopulation
            );
        if (wald is { } statistic)
        {
            var (f, degrees) = Adjusted(Missing.Is(statistic) || e["df_m"] == 0 ? double.NaN : statistic, e["df_m"], e["df_r"]);
            (e["F"], e["p"]) = (f, double.IsNaN(f) ? f : Tails.UpperF(e["df_m"], degrees, f));
        }
        e.Macros["prefix"] = "svy";
        foreach (var key in ((string[])["su1", "strata1", "fpc1", "singleunit"]).Where(key => Declared(key) is not null))
            e.Macros[key] = Declared(key)!;

        if (e["N_strata_omit"] > 0)
            run.Note($"strata with no member of the subpopulation are left out: {Numbers.Count(e["N_strata_omit"])}");
        if (design.Singles > 0 && design.SingleUnit == "missing")
            run.Workspace.Output.Warn(
                "warning: no standard errors, since a stratum has a single sampling unit; see singleunit() of svyset"
            );
        return sample;
    }

    private string? Declared(string key) => _data.Characteristics[Prefix + key] is not "" and var text ? text : null;

    private int[] Sample(int[] fitted)
    {
        var present = fitted.Select(row => _strata[row]).ToHashSet();
        return [.. fitted.Concat(_outside.Where(row => present.Contains(_strata[row]))).Order()];
    }
}

/// <summary>The contents of subpop(): the rows in which a variable is not 0, or a condition holds, or both.</summary>
internal sealed record Subpopulation(string Text, string? Variable, Expr? Condition)
{
    public static Subpopulation Parse(string text) =>
        Clauses.Split(text) is { In: null, Weight: null, Using: null, Options: "" } clauses
        && (clauses.Main == "" || Lexical.IsName(clauses.Main))
            ? new(
                text.Trim(),
                clauses.Main == "" ? null : clauses.Main,
                clauses.If is null ? null : ExpressionParser.Parse(clauses.If)
            )
            : throw Errors.Invalid("write a variable, an if condition, or both");

    /// <summary>By row: 0 outside, and missing where the variable is.</summary>
    public double[] Marks(Workspace workspace)
    {
        var all = Rows.All(workspace.Data.RowCount);
        var (values, holds) = (
            Variable is null ? null : workspace.Variable(Variable).NumberArray,
            Condition is null ? null : workspace.Evaluate(Condition, all)
        );
        return Array.ConvertAll(all, row => holds?[row] == 0 ? 0 : values?[row] ?? 1);
    }
}
