namespace PanelScript.Commands.Models;

/// <summary>A variable of the last model, which margins can set. A factor has levels.</summary>
internal sealed record ModelVariable(Factor Factor, IReadOnlyList<double> Levels, double Base)
{
    public string Series => Factor.Series;

    public bool IsCategorical => Levels.Count > 0;

    /// <summary>2.race, or 1b.race where base levels are marked.</summary>
    public string NameOf(double level, bool markBase = false) =>
        (Factor with { Level = level, IsBaseLevel = markBase && level == Base }).Name(interacted: false, omitted: false);
}

/// <summary>Finds the last model's variables from what margins was given.</summary>
internal sealed class Covariates
{
    private readonly Workspace _workspace;

    public Covariates(FittedModel model, Workspace workspace, ModelData data, int[] sample)
    {
        _workspace = workspace;
        All =
        [
            .. model
                .Regressors.SelectMany(regressor => regressor.Factors)
                .GroupBy(factor => factor.Series)
                .Select(uses =>
                {
                    var plain = uses.First() with { Level = null, IsBaseLevel = false };
                    if (uses.All(use => use.Level is null))
                        return new ModelVariable(plain, [], 0);

                    // Where a model singles out a level, as with 2.race, the others make up the base.
                    var levels = uses.Select(use => use.Level)
                        .OfType<double>()
                        .Union(Observed.Levels(data.Values(uses.Key), sample).Where(Observed.Is))
                        .Order()
                        .ToList();
                    var baseLevel = uses.FirstOrDefault(use => use.IsBaseLevel)?.Level
                        ?? levels.FirstOrDefault(level => uses.All(use => use.Level != level), levels[0]);
                    return new ModelVariable(plain, levels, baseLevel);
                }),
        ];
    }

    public IReadOnlyList<ModelVariable> All { get; }

    /// <summary>
    /// A varlist, in which * and _all mean every variable of the model, and _factor and _continuous those of one kind.
    /// </summary>
    public List<ModelVariable> Find(string varlist) =>
        [
            .. Lexical
                .Words(varlist, bindBrackets: true)
                .SelectMany(word =>
                    word switch
                    {
                        "*" or "_all" => All,
                        "_factor" or "_continuous" => All.Where(variable => variable.IsCategorical == (word == "_factor")),
                        _ => _workspace
                            .Terms(VarlistParser.Parse(word))
                            .Select(term =>
                                term.Factors is [var only]
                                    ? Find(only.Series)
                                    : throw Errors.Invalid(
                                        $"{word}: interactions are not allowed here",
                                        "name the variables; their interactions follow them"
                                    )
                            ),
                    }
                )
                .Distinct(),
        ];

    public ModelVariable Find(Series series) =>
        All.FirstOrDefault(variable => variable.Series == series.Name)
        ?? throw new ScriptError(
            111,
            $"{series.Name} is not among the model's covariates",
            $"they are {string.Join(' ', All.Select(v => v.Series))}"
        );
}
