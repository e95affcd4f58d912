using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>One set of estimates as tables and coefplot read it: statistics by coefficient, and scalars by name.</summary>
internal sealed partial class TabulatedModel
{
    private readonly NamedEstimates _source;
    private readonly Workspace _workspace;
    private readonly Estimates? _estimates;
    private readonly Dictionary<MatrixName, int> _positions = [];
    private readonly Dictionary<string, Dictionary<MatrixName, double>> _vectors = [];

    public TabulatedModel(NamedEstimates source, Workspace workspace)
    {
        (_source, _workspace, Level) = (source, workspace, workspace.Settings.Level);
        if (Results["converged"] == 0)
            workspace.Output.Warn($"Warning: the fit {Name} did not converge, so its numbers have no meaning.");

        // A file of estimates keeps the method's name, but not which contrasts were adjusted together.
        if (Results.Model is not MarginsResults && Results.Macros.GetValueOrDefault("mcmethod") is not (null or "noadjust"))
            workspace.Output.Warn("Warning: these tests and intervals are not adjusted by mcompare(). Run the contrasts again.");
        _estimates = Results.B is null ? null : Results.Estimates();
        Equations =
        [
            .. (_estimates?.Names ?? [])
                .Where(name => IsCommon(name) && !StandardModel.IsScalar(name))
                .Select(name => name.Equation)
                .Distinct(),
        ];
    }

    public string Name => _source.Name;

    public EstimationResults Results => _source.Results;

    public double Level { get; init; }

    public bool Exponentiated { get; init; }

    /// <summary>Also each group's own parameters, after a dynamic model.</summary>
    public bool Full { get; init; }

    /// <summary>Those with slopes.</summary>
    public IReadOnlyList<string> Equations { get; }

    /// <summary>The first equation loses its name, so that it lines up with other models' first equations.</summary>
    public bool MatchesFirst { get; set; }

    public IReadOnlyList<(string Key, string Value)> Renamed { get; init; } = [];

    /// <summary>The first that applies to a row is used.</summary>
    public IReadOnlyList<CoefficientTransform> Transforms { get; init; } = [];

    public string Outcome => Results.Macros.GetValueOrDefault("depvar", "");

    /// <summary>The mcompare() method by which the tests and intervals are adjusted; null if they are not.</summary>
    public string? Adjustment =>
        Results.Model is MarginsResults { Compared.Options: { IsPairwise: false, Method: not "noadjust" and var method } }
            ? method
            : null;

    public string? Title => Results.Macros.GetValueOrDefault(EstimatesTitleCommand.Macro);

    private Dictionary<MatrixName, int> Positions
    {
        get
        {
            if (_positions.Count > 0 || Results.B is null)
                return _positions;
            foreach (var (k, name) in Results.B.ColumnNames.Index())
            {
                // A variable that was typed twice is omitted the second time.
                if (_positions.TryAdd(RowOf(name), k) || _estimates!.Statuses[k] == Status.Omitted)
                    continue;
                _positions[RowOf(name)] =
                    _estimates.Statuses[_positions[RowOf(name)]] == Status.Omitted
                        ? k
                        : throw Errors.Invalid($"two coefficients are both called {RowOf(name)}");
            }
            return _positions;
        }
    }

    public static bool IsInferred(string statistic) =>
        statistic is "b" or "se" or "t" or "z" or "p" or "ci" or "ci_l" or "ci_u" or "var" or "beta";

    /// <summary>The rows for which the model has a statistic.</summary>
    public IEnumerable<MatrixName> Rows(string statistic) =>
        statistic != "b" && Vector(statistic) is { } vector ? vector.Keys
        : IsInferred(statistic)
            ? Positions.Where(entry => Full || IsCommon(_estimates!.Names[entry.Value])).Select(entry => entry.Key)
        : [];

    public Status StatusOf(MatrixName row) =>
        Results.V is not null && Positions.TryGetValue(row, out var k) ? _estimates!.Statuses[k] : Status.Estimated;

    /// <summary>Whether the model controls for a term, by estimating it or by absorbing it.</summary>
    public bool Includes(MatrixName row) => StatusOf(row) == Status.Estimated || EstfeCommand.IsStandIn(row, Results);

    public Inference? InferenceOf(MatrixName row)
    {
        if (!Positions.TryGetValue(row, out var k))
            return null;
        double? degrees = Missing.Is(Results["df_r"]) ? null : Results["df_r"];
        if (Results.Model is MarginsResults margins && margins.Estimates.Statuses[k] == Status.NotIdentified)
            return Inference.Bare(double.NaN);
        var inference = Inference.Of(_estimates!.B[k], _estimates.StandardError(k), Inference.Critical(Level, degrees), degrees);
        if (Results.Model is MarginsResults { Compared: { Options.IsPairwise: false } contrasts })
            inference = contrasts.Options.Adjusted(inference, contrasts.Lines[k].Count, contrasts.Lines[k].Rank, Level, degrees);
        if (Exponentiated && !IsAncillary(_estimates.Names[k]))
            inference = inference.Transformed(value => value.Exp());
        var stored = Results.B!.ColumnNames[k];
        var transform = Transforms.FirstOrDefault(one => one.AppliesTo(row) || one.AppliesTo(stored));
        return transform?.Of(inference, _workspace) ?? inference;
    }

    /// <summary>Null where the model has no such row. A vector stored in e() comes before what could be computed.</summary>
    public double? Value(string statistic, MatrixName row)
    {
        if (statistic != "b" && Vector(statistic) is { } vector)
            return vector.TryGetValue(row, out var stored) ? stored : null;
        return InferenceOf(row) is not { } inference
            ? null
            : statistic switch
            {
                "b" => inference.Estimate,
                "se" => inference.StandardError,
                "var" => inference.StandardError * inference.StandardError,
                "t" or "z" => inference.Statistic,
                "p" => inference.P,
                "ci_l" => inference.Lower,
                "ci_u" => inference.Upper,
                "beta" => row.Name == CoefficientName.Constant
                    ? null
                    : StandardisedSlopes.Of(_source, Positions[row], _workspace),
                _ => null,
            };
    }

    /// <summary>A scalar or text of e(), or one of aic, bic and p, which are worked out if they are not stored.</summary>
    public Value? Scalar(string name) =>
        Results.Find(name)
        ?? name switch
        {
            "aic" => Known(InformationCriteria.Of(Results).Aic),
            "bic" => Known(InformationCriteria.Of(Results).Bic),
            "p" when !Missing.Is(Results["F"]) => Known(Tails.UpperF(TestedSlopes, Results["df_r"], Results["F"])),
            "p" when !Missing.Is(Results["chi2"]) => Known(Tails.UpperChi2(Results["df_m"], Results["chi2"])),
            _ => null,
        };

    /// <summary>After xtreg, e(df_m) counts the fixed effects too.</summary>
    private double TestedSlopes => Missing.Is(Results["df_b"]) ? Results["df_m"] : Results["df_b"];

    private static Value? Known(double number) => Missing.Is(number) ? null : new Value(number);

    /// <summary>A group of a dynamic model keeps its variance and the like among the slopes of its equation.</summary>
    private bool IsAncillary(CoefficientName name) =>
        StandardModel.IsScalar(name) || (!IsCommon(name) && GroupParameter().IsMatch(name.Name));

    [GeneratedRegex(@"^(lnsig2[ue]|lnalpha|loading|cut\d+|sigma_[ue]\w*|rho_[ue]|\w+\(.*\))$")]
    private static partial Regex GroupParameter();

    private bool IsCommon(CoefficientName name) => (Results.Model as FittedModel)?.IsCommon(name) ?? true;

    private Dictionary<MatrixName, double>? Vector(string name)
    {
        // After contrasts, e(p) belongs to the joint tests of terms and not to the coefficients.
        if (name == "p" && Results.Macros.ContainsKey("mcmethod"))
            return null;
        if (!_vectors.TryGetValue(name, out var vector) && Results.Matrices.TryGetValue(name, out var matrix))
        {
            _vectors[name] = vector = [];
            foreach (var (k, column) in matrix.ColumnNames.Index())
                vector[RowOf(column)] = matrix[0, k];
        }
        return vector;
    }

    private MatrixName RowOf(MatrixName column)
    {
        var name = CoefficientRows.Unmarked(column.Name);
        var renamed = Renamed
            .FirstOrDefault(pair => CoefficientNames.Canonical(pair.Key) == CoefficientNames.Canonical(name))
            .Value;
        return new(
            MatchesFirst && Equations is [var first, ..] && column.Equation == first ? "" : column.Equation,
            renamed ?? name
        );
    }
}
