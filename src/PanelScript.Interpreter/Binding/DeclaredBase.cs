namespace PanelScript.Interpreter;

/// <summary>The base level that fvset gave a variable. It is a characteristic, so it is saved with the data.</summary>
internal static class DeclaredBase
{
    public const string Key = "fv_base";

    /// <summary>A base or a level that the varlist states anywhere for a variable wins over the declared one.</summary>
    public static List<Term> Apply(List<Term> terms)
    {
        bool IsStated(Series series) =>
            terms
                .SelectMany(term => term.Factors)
                .Any(use => use.Series == series && use.Operator is not { Base: BaseRule.Default, Levels: null });
        TermFactor Based(TermFactor factor) =>
            factor.IsCategorical && Parse(factor.Series.Variable.Characteristics[Key]) is { } rule && !IsStated(factor.Series)
                ? factor with { Operator = factor.Operator with { Base = rule.Base, BaseValue = rule.BaseValue } }
                : factor;
        return terms.ConvertAll(term => new Term([.. term.Factors.Select(Based)]));
    }

    public static FactorOperator? Parse(string rule) =>
        rule switch
        {
            "first" => new() { Base = BaseRule.First },
            "last" => new() { Base = BaseRule.Last },
            "freq" or "frequent" => new() { Base = BaseRule.MostFrequent },
            "none" => new() { Base = BaseRule.None },
            _ => int.TryParse(rule, out var level) && level >= 0 ? new() { Base = BaseRule.Level, BaseValue = level } : null,
        };
}
