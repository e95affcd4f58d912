using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>What absorb() says, before it meets the data: effects such as id, a#b, name=id and id##c.t, and savefe.</summary>
internal sealed partial record AbsorbList(IReadOnlyList<(string? SavedAs, Varlist Terms)> Items, bool SavesAll)
{
    private static readonly Option<bool> SaveAll = Option.Flag("SAVEfe", "save every effect");

    public static AbsorbList Empty { get; } = new([], false);

    public static AbsorbList Parse(string text)
    {
        var comma = Lexical.IndexOutside(text = Lexical.Unquote(text.Trim()), ',');
        var options = new OptionValues([SaveAll], comma < 0 ? "" : text[(comma + 1)..].Trim());
        var words = Lexical.Words(SpacedOperator().Replace(comma < 0 ? text : text[..comma], "$1"), bindBrackets: true);
        return new(words.ConvertAll(Item), options.Has(SaveAll));
    }

    /// <summary>The terms of one item that share their categories make one effect.</summary>
    public List<AbsorbedTerm> Bind(Workspace workspace)
    {
        var effects = new List<AbsorbedTerm>();
        foreach (var (savedAs, varlist) in Items)
        {
            var terms = workspace.Terms(varlist).ConvertAll(Split);
            var (grouped, bare) = (
                terms.FindAll(term => term.Categories.Length > 0),
                terms.FindAll(term => term.Categories is [])
            );
            if (bare.Find(term => !grouped.Exists(other => other.Slope.SequenceEqual(term.Slope))).Slope is [var first, ..])
                throw Errors.Invalid(
                    $"absorb(): c.{first.Name} has no categories",
                    $"make it a regressor, or write id#c.{first.Name}"
                );
            var bound = Merged(
                grouped.ConvertAll(term => new AbsorbedTerm(
                    term.Categories,
                    term.Slope is [],
                    term.Slope is [] ? [] : [term.Slope],
                    savedAs
                ))
            );
            if (savedAs is not null && bound.Count > 1)
                throw Errors.Invalid($"absorb(): {savedAs}= names several effects", "give each its own name");
            effects.AddRange(bound);
        }
        return SavesAll ? effects : Merged(effects);
    }

    /// <summary>
    /// "id id#c.t" becomes id##c.t. Apart, a calendar year's slope is nearly the intercept, and demeaning would crawl.
    /// </summary>
    private static List<AbsorbedTerm> Merged(List<AbsorbedTerm> effects) =>
        [
            .. effects
                .GroupBy(effect => (effect.SavedAs, string.Join('#', effect.Categories.Select(series => series.Name).Order())))
                .Select(same =>
                    same.First() with
                    {
                        HasIntercept = same.Any(effect => effect.HasIntercept),
                        Slopes = [.. same.SelectMany(effect => effect.Slopes)],
                    }
                ),
        ];

    private static (Series[] Categories, Series[] Slope) Split(Term term)
    {
        if (term.Factors.Any(factor => factor.Operator.Levels is not null || factor.Operator.OmittedLevels.Count > 0))
            throw Errors.Invalid(
                $"absorb(): {term.Name} singles out levels",
                "make it a regressor, or absorb the whole variable"
            );
        var isSlope = term.Factors.ToLookup(factor => factor.Operator.Kind == FactorKind.Continuous, factor => factor.Series);
        return ([.. isSlope[false]], [.. isSlope[true]]);
    }

    private static (string?, Varlist) Item(string word) =>
        word.Split('=', 2) is not [var name, var effect] ? (null, VarlistParser.Parse(word))
        : !Lexical.IsName(name) ? throw Errors.InvalidName(name)
        : effect == "" ? throw Errors.Invalid($"{name}= names no effect")
        : (name, VarlistParser.Parse(effect));

    [GeneratedRegex(@"\s*(=|#+|-)\s*")]
    private static partial Regex SpacedOperator();
}
