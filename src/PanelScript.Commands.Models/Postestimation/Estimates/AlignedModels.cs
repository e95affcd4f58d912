namespace PanelScript.Commands.Models;

/// <summary>The coefficients of several models, matched by name so that they can stand side by side.</summary>
internal sealed class AlignedModels
{
    private readonly List<(Estimates Estimates, Dictionary<MatrixName, int> Positions, double? Degrees)> _models = [];
    private readonly List<MatrixName> _rows;
    private readonly HashSet<MatrixName> _shown = [];

    /// <param name="matchFirst">Match the first equations even where some model has several.</param>
    /// <param name="full">Show each group's own coefficients too, even if no list names them.</param>
    public AlignedModels(IReadOnlyList<NamedEstimates> models, bool matchFirst, bool full = true)
    {
        var all = models.Select(model => model.Results.Estimates()).ToList();
        matchFirst |= all.TrueForAll(estimates =>
            estimates.Names.Where(name => !StandardModel.IsScalar(name)).DistinctBy(name => name.Equation).Count() <= 1
        );
        var rows = new List<MatrixName>();
        foreach (var (estimates, (_, results)) in all.Zip(models))
        {
            var positions = new Dictionary<MatrixName, int>();
            foreach (var (k, name) in estimates.Names.Index().Where(entry => estimates.Statuses[entry.Index] != Status.Base))
            {
                var isMatched = matchFirst && name.Equation == estimates.Names[0].Equation && !StandardModel.IsScalar(name);
                var row = new MatrixName(isMatched ? "" : name.Equation, RegressorNames.Parse(name.Name)?.Name ?? name.Name);
                if (positions.TryAdd(row, k))
                    rows.Add(row);
                if (full || (results.Model as FittedModel)?.IsCommon(name) != false)
                    _shown.Add(row);
            }
            _models.Add((estimates, positions, Missing.Is(results["df_r"]) ? null : results["df_r"]));
        }
        _rows =
        [
            .. rows.Distinct()
                .GroupBy(row => row.Equation)
                .OrderBy(equation => equation.Key == "/")
                .SelectMany(equation => equation.OrderBy(row => row.Name == CoefficientName.Constant)),
        ];
    }

    /// <summary>The rows that a list of names and patterns keeps, in its order, less those that another drops.</summary>
    public List<MatrixName> Choose(string? keep, string? drop) =>
        [.. (keep is null ? _rows.Where(_shown.Contains) : Matching(keep)).Except(Matching(drop ?? ""))];

    /// <summary>One for each model; null where it lacks the coefficient.</summary>
    public List<Inference?> Inferences(MatrixName row, bool exponentiated) =>
        _models.ConvertAll(model =>
        {
            if (!model.Positions.TryGetValue(row, out var k))
                return null;
            var inference = Inference.Of(model.Estimates.B[k], model.Estimates.StandardError(k), critical: 0, model.Degrees);
            return exponentiated && row.Equation != "/" ? inference.Transformed(value => value.Exp()) : inference;
        });

    public static bool Fits(string word, MatrixName row)
    {
        var (equation, name) = MatrixName.Parse(word.StartsWith("i.", StringComparison.Ordinal) ? $"*{word[1..]}" : word);
        return (equation == "" || VarlistBinding.Fits(equation, row.Equation))
            && (
                name == ""
                || VarlistBinding.Fits(name, row.Name)
                || CoefficientNames.Canonical(name) == CoefficientNames.Canonical(row.Name)
            );
    }

    private IEnumerable<MatrixName> Matching(string list) =>
        Lexical
            .Words(list, bindBrackets: true)
            .SelectMany(word =>
                _rows.FindAll(row => Fits(word, row)) is { Count: > 0 } found
                    ? found
                    : throw Errors.NotFound($"coefficient {word}")
            );
}
