namespace PanelScript.Commands.Models;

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
