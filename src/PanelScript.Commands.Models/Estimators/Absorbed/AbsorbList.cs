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

/// <summary>
/// One absorbed effect in the data: the variables whose combinations are its categories, and its slopes' factors.
/// </summary>
internal sealed record AbsorbedTerm(Series[] Categories, bool HasIntercept, Series[][] Slopes, string? SavedAs = null)
{
    /// <summary>What a model with no other effect absorbs.</summary>
    public static AbsorbedTerm Constant { get; } = new([], true, []);

    /// <summary>In a form that parses back to it.</summary>
    public string Name =>
        Slopes switch
        {
            [] => CategoryName,
            [[var only]] => $"{CategoryName}{(HasIntercept ? "##" : "#")}{Continuous(only)}",
            _ => $"{CategoryName}{(HasIntercept ? "##" : "#")}({string.Join(' ', SlopeNames)})",
        };

    /// <summary>A name for the intercepts, and one for each slope.</summary>
    public IEnumerable<string> Parts =>
        SlopeNames.Select(slope => $"{CategoryName}#{slope}").Prepend(CategoryName).Skip(HasIntercept ? 0 : 1);

    private string CategoryName =>
        Categories is [] ? CoefficientName.Constant : string.Join('#', Categories.Select(series => series.Name));

    private IEnumerable<string> SlopeNames => Slopes.Select(slope => string.Join('#', slope.Select(Continuous)));

    /// <summary>The columns in which a row needs a value.</summary>
    public IEnumerable<double[]> Inputs(ModelData data) =>
        Categories.Select(data.Keys).Concat(Slopes.SelectMany(slope => slope).Select(data.Values));

    public AbsorbedEffect In(int[] rows, ModelData data)
    {
        double[] Product(Series[] slope) =>
            data.Values(new Regressor([.. slope.Select(s => new Factor(s.Variable.Name, $"{s.Time}"))]));
        var categories = Categories is []
            ? new(new int[rows.Length], 1)
            : Categories.Select(series => Partition.Of(data.Keys(series), rows)).Aggregate((a, b) => a.Crossed(b));
        return new(Name, categories, HasIntercept, Array.ConvertAll(Slopes, Product));
    }

    private static string Continuous(Series series) => $"c{series.Time}.{series.Variable.Name}";
}
