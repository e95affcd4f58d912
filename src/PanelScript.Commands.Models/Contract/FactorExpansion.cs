namespace PanelScript.Commands.Models;

/// <summary>Turns a model's terms into columns, with the levels that the sample shows and Stata's choice of base cells.</summary>
internal static class FactorExpansion
{
    public const int MaxColumns = LabeledMatrix.MaxSize;
    private const int MaxLevel = 2_147_483_620;

    /// <summary>
    /// Base cells are included, and marked. A factor's repeated cell is listed once; a plain variable, as often as it was typed.
    /// </summary>
    public static List<Regressor> Expand(IReadOnlyList<Term> terms, ModelData data, int[] rows)
    {
        var present = terms.Select(term => Key(term.Factors)).ToHashSet();
        var levels = new Dictionary<string, FactorLevels>();
        foreach (
            var uses in terms
                .SelectMany(term => term.Factors)
                .Where(factor => factor.IsCategorical)
                .GroupBy(factor => factor.Series.Name)
        )
        {
            levels[uses.Key] = Levels([.. uses], data, rows);
        }

        var (regressors, seen) = (new List<Regressor>(), new HashSet<string>());
        foreach (var term in terms)
        {
            foreach (var regressor in Cells(term, levels, present))
            {
                var isRepeat =
                    term.Plain is null
                    && !seen.Add(string.Join('#', regressor.Factors.Select(f => $"{f.Series} {f.Level}").Order()));
                if (!isRepeat)
                    regressors.Add(regressor);
                if (regressors.Count > MaxColumns)
                    throw TooMany(term.Name);
            }
        }
        return regressors;
    }

    /// <summary>The columns to be estimated.</summary>
    public static List<Regressor> Estimated(IReadOnlyList<Term> terms, ModelData data, int[] rows) =>
        Expand(terms, data, rows).FindAll(regressor => !regressor.IsBase);

    private static string Key(IEnumerable<TermFactor> factors) =>
        string.Join(
            '#',
            factors.Select(factor => (factor.IsCategorical ? "i." : "c.") + factor.Series.Name).Order(StringComparer.Ordinal)
        );

    private static IEnumerable<Regressor> Cells(Term term, Dictionary<string, FactorLevels> levels, HashSet<string> present)
    {
        // A factor's base level is left out where the model also has the term without that factor.
        bool IsContrasted(int k) =>
            term.Factors[k].IsCategorical
            && (term.Factors.Count == 1 || present.Contains(Key(term.Factors.Where((_, other) => other != k))));
        IEnumerable<Cell> cells = [new([], Omitted: false)];
        foreach (var (series, choice) in term.Factors)
        {
            var plain = new Factor(series.Variable.Name, series.Time.ToString());
            var options =
                choice.Kind != FactorKind.Categorical
                    ? [plain]
                    : Array.ConvertAll(
                        choice.Levels?.Select(level => (double)level).ToArray() ?? levels[series.Name].All,
                        level => plain with { Level = level, IsBaseLevel = level == levels[series.Name].Base }
                    );
            cells = cells.SelectMany(cell =>
                options.Select(factor => new Cell(
                    [.. cell.Factors, factor],
                    cell.Omitted || choice.Omitted || (factor.Level is { } level && choice.OmittedLevels.Contains((int)level))
                ))
            );
        }
        return cells.Select(cell => new Regressor(
            cell.Factors,
            IsBase: cell.Omitted
                || cell.Factors.All(factor => factor.IsBaseLevel)
                || cell.Factors.Where((f, k) => f.IsBaseLevel && IsContrasted(k)).Any()
        ));
    }

    private static FactorLevels Levels(TermFactor[] uses, ModelData data, int[] rows)
    {
        var (name, values) = (uses[0].Series.Name, data.Values(uses[0].Series));
        var all = Observed.Levels(values, rows);
        if (Array.FindIndex(all, level => level < 0 || level != Math.Floor(level) || level > MaxLevel) is >= 0 and var bad)
        {
            throw new ScriptError(
                452,
                $"{name}: factor variables may not contain {(all[bad] < 0 ? "negative" : "noninteger or huge")} "
                    + $"values, such as {Numbers.General(all[bad])}",
                $"write c.{name} if it is continuous"
            );
        }
        if (all.Length > MaxColumns)
            throw TooMany(name);

        var stated = uses.Select(use => use.Operator)
            .Where(choice => choice.Base != BaseRule.Default)
            .DistinctBy(c => (c.Base, c.BaseValue))
            .ToList();
        if (stated.Count > 1)
            throw Errors.Invalid($"{name}: factor variable base category conflict");
        if (stated is [var chosen])
            return new(all, Base(chosen, name, all, values, rows));

        // Levels that were singled out are all estimated, unless they are all that there is.
        var singled =
            uses.All(use => use.Operator.Levels is not null)
            && all.Except(uses.SelectMany(use => use.Operator.Levels!).Select(l => (double)l)).Any();
        return new(all, singled || all.Length == 0 ? null : all[0]);
    }

    private static double? Base(FactorOperator choice, string name, double[] all, double[] values, int[] rows) =>
        choice.Base switch
        {
            BaseRule.None => null,
            BaseRule.Level => choice.BaseValue,
            BaseRule.Last => all[^1],
            BaseRule.MostFrequent => rows.CountBy(row => values[row]).OrderBy(count => count.Key).MaxBy(count => count.Value).Key,
            BaseRule.Rank => choice.BaseValue <= all.Length
                ? all[choice.BaseValue - 1]
                : throw Errors.Invalid($"{name} has only {all.Length} levels"),
            _ => all[0],
        };

    private static ScriptError TooMany(string term) =>
        new(
            103,
            $"{term} makes the model wider than {Numbers.Count(MaxColumns)} columns",
            "is a continuous variable marked as a factor?"
        );

    private sealed record FactorLevels(double[] All, double? Base);

    private sealed record Cell(Factor[] Factors, bool Omitted);
}
