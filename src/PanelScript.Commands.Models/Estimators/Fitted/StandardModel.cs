using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The model of one of Stata's own estimators. All that it knows comes from e().</summary>
internal abstract partial class StandardModel : FittedModel
{
    [SetsRequiredMembers]
    protected StandardModel(EstimationResults results)
    {
        Stored = results.Copy();
        Stored.Model = null;
        (Command, Outcome, Estimates) = (CommandOf(results), Macro("depvar")?.Split(' ')[0] ?? "", results.Estimates());
        for (var k = 0; k < Estimates.B.Length; k++)
        {
            if (Estimates.V[k, k] == 0 && IsScalar(Estimates.Names[k]))
                Estimates.Statuses[k] = Status.Boundary;
            if (Estimates.V[k, k] == 0 && Estimates.B[k] == 1 && Command == "gsem")
                Estimates.Statuses[k] = Status.Constrained;
            if (
                Estimates.V[k, k] == 0
                && results.Matrices.GetValueOrDefault("Cns") is { } constraints
                && k < constraints.ColumnCount
            )
            {
                if (Rows.All(constraints.RowCount).Any(i => constraints[i, k] != 0) && Estimates.Statuses[k] != Status.Base)
                    Estimates.Statuses[k] = Status.Constrained;
            }
        }
        Regressors = [.. Enumerable.Range(0, Estimates.B.Length).Select(RegressorAt).OfType<Regressor>()];
        Vce = new(Macro("vce") ?? "oim", Macro("clustvar")) { Clusters = Scalar("N_clust") };
        ResidualDf = Scalar("df_r");
        if (Macro("wtype") is { } kind && WeightClause.TryParse($"{kind} {Macro("wexp")}") is { } weight)
            Weight = new(weight.Kind, ExpressionParser.Parse(weight.Expression));
    }

    public EstimationResults Stored { get; }

    protected string FirstEquation => Estimates.Names.FirstOrDefault(name => !IsScalar(name))?.Equation ?? "";

    /// <summary>The first coefficient of each equation, and every scalar.</summary>
    protected IEnumerable<CoefficientName> IndexNames =>
        Estimates.Names.DistinctBy(name => IsScalar(name) ? name.ToString() : name.Equation);

    public static string CommandOf(StoredResults results) =>
        results.Macros.GetValueOrDefault("cmd2") ?? results.Macros.GetValueOrDefault("cmd", "");

    /// <summary>Whether a coefficient stands alone, as /cut1 does, and belongs to no index.</summary>
    public static bool IsScalar(CoefficientName name) => name.Equation.StartsWith('/') || IsVarianceComponent(name);

    public static bool IsSlope(CoefficientName name) => !IsScalar(name) && RegressorNames.Parse(name.Name) is not null;

    public string? Macro(string name) => Stored.Macros.GetValueOrDefault(name);

    /// <summary>Null where it was not stored, and NaN where it is missing.</summary>
    public double? Scalar(string name) =>
        !Stored.Scalars.TryGetValue(name, out var value) ? null
        : Missing.Is(value) ? double.NaN
        : value;

    public int PositionOf(CoefficientName name) => Array.IndexOf(Estimates.Names, name);

    public Quantity Coefficient(CoefficientName name) =>
        PositionOf(name) is >= 0 and var k
            ? Quantity.Parameter(k, Estimates.B[k])
            : throw new ScriptError(301, $"e(b) lacks {name}", "fit the model again");

    /// <summary>The log density of a row in the model's <see cref="Indexes"/>; null if it is not a sum over rows.</summary>
    public virtual RowDensity? LogDensity(ModelData data) => null;

    /// <summary>Each equation and scalar of e(b), with its columns in the data.</summary>
    public List<LinearIndex> Indexes(ModelData data)
    {
        LinearIndex Of(CoefficientName first)
        {
            if (IsScalar(first))
                return LinearIndex.Scalar(first.Name) with
                {
                    Scale = first.Name is "sigma" or ['v', 'a', 'r', '(', ..] ? Coefficient(first).Value : 1,
                };
            var own = Array.FindAll(Rows.All(Estimates.B.Length), k => Estimates.Names[k].Equation == first.Equation);
            var columns = own.Where(k => RegressorAt(k) is not null)
                .Select(k => new DesignColumn(
                    RegressorAt(k)!,
                    data.Values(RegressorAt(k)!),
                    Estimates.Statuses[k] is Status.Base or Status.Omitted ? Estimates.Statuses[k] : Status.Estimated
                ));
            var hasConstant = Array.Exists(own, k => Estimates.Names[k].Name == CoefficientName.Constant);
            var offset = OffsetOf(OffsetMacro(first.Equation))?.Values(data);
            return new(new IndexDesign(first.Equation, [.. columns], hasConstant, offset))
            {
                Scale = Command == "tobit" ? Stored["sigma"] : 1,
            };
        }
        return [.. IndexNames.Select(Of)];
    }

    public override Influence? Influence(ModelData data)
    {
        var (rows, weights) = (EstimationResults.SampleRows(data.Data), data.Weights(Weight));
        var units = new WeightedUnits(
            UnitRows.OneEach(rows),
            weights is null ? null : Array.ConvertAll(rows, row => weights[row])
        );
        return Stored.Matrices.ContainsKey("Cns")
            ? null
            : StoredLikelihood.Of(this, data, units)?.Influence(Estimates.Names, data.Machine);
    }

    /// <summary>One score for each index, where the model's density is known.</summary>
    public override IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data) =>
        base.Diagnostics(request, data)
        ?? (request is { Statistic: "score", Outcome: null } ? StoredLikelihood.Scores(this, data) : null);

    /// <summary>The rows of e(sample), for a command that must have just those of the fit.</summary>
    public int[] Sample(ModelData data)
    {
        var (rows, copies) = (
            EstimationResults.SampleRows(data.Data),
            Weight?.Kind == WeightKinds.Frequency ? data.Weights(Weight) : null
        );
        var columns = Regressors.Select(data.Values).Append(data.Values(Outcome));
        return
            rows.Sum(row => copies?[row] ?? 1) == Stored["N"]
            && columns.All(column => !Array.Exists(rows, row => Missing.Is(column[row])))
            ? rows
            : throw new ScriptError(
                459,
                "the data or e(sample) have changed since estimation",
                "fit the model again; after estimates use, estimates esample: marks the rows"
            );
    }

    /// <summary>Under svy, e(sample) holds rows outside the subpopulation, which may lack regressors.</summary>
    public override int[] MarginRows(int[] sample, ModelData data) =>
        Survey.IsBehind(Stored)
            ? new Selection(sample)
                .Complete(Regressors.SelectMany(column => column.Factors).Select(factor => data.Values(factor.Series)))
                .Rows
            : sample;

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) =>
        Macro("subpop") is { } part
            ?
            [
                $"The model was fitted to subpop({part}), but margins averages over the whole survey unless it is "
                    + "given subpop() too.",
            ]
            : [];

    /// <summary>After a within regression, columns are collinear if they are so within groups.</summary>
    public override Converter<ModelColumn, ModelColumn> AsFitted(int[] sample, ModelData data)
    {
        if ((Command, Macro("model")) is not ("xtreg" or "xtivreg" or "xtregar" or "xtscc", "fe"))
            return column => column;
        var groups = GroupsOf("ivar", sample, data.Data);
        return column => new PanelRegression(new(column.Values, [], sample), groups).Within().Outcome;
    }

    /// <summary>The table with what e() says about its errors and its offset.</summary>
    public CoefficientTable Table(TableStyle style) =>
        new(Estimates, style, ResidualDf)
        {
            Title = Estimates.Names.Length > 0 && Macro("depvar")?.Contains(' ') == true ? "" : Outcome,
            ErrorHeading = Macro("vcetype"),
            Note = Vce.Note,
            Offset = OffsetOf("offset"),
            Exponentiable = name => !IsScalar(name),
            Shown = name => !IsVarianceComponent(name) || style.Legend,
            Tested = name => !IsScalar(name) || name.Name == "lambda" || (Command is "xttobit" or "heckman"),
            Positive = name =>
                IsScalar(name)
                && Command != "xttobit"
                && (
                    name.Name.StartsWith("var(", StringComparison.Ordinal)
                    || name.Name.StartsWith("sigma", StringComparison.Ordinal)
                ),
        };

    /// <summary>The macro that names an equation's offset: offset2 for the second, and offset or offset1 for the first.</summary>
    public string OffsetMacro(string equation) =>
        equation == FirstEquation && Macro("offset") is not null
            ? "offset"
            : $"offset{IndexNames.TakeWhile(name => name.Equation != equation).Count() + 1}";

    /// <summary>The terms of one equation, as index number <paramref name="index"/> of a response.</summary>
    protected List<PredictorTerm> Index(
        string equation,
        PredictRequest request,
        ModelData data,
        int index = 0,
        string offsetMacro = "offset"
    )
    {
        var terms = Enumerable
            .Range(0, Estimates.B.Length)
            .Where(k => Estimates.Names[k].Equation == equation && Estimates.Statuses[k] != Status.Base)
            .Where(k => RegressorAt(k) is not null || Estimates.Names[k].Name == CoefficientName.Constant)
            .Select(k => new PredictorTerm(index, Quantity.Parameter(k, Estimates.B[k]), RegressorAt(k)))
            .ToList();
        if (!request.NoOffset && OffsetOf(offsetMacro) is { } offset)
            terms.Add(new(index, 1, Fixed: offset.Values(data)));
        return terms;
    }

    protected Predictor Predicting(string label, Response response, IReadOnlyList<PredictorTerm> terms) =>
        new(label, [new(response, terms)], Estimates.V);

    protected Predictor LinearPrediction(
        string equation,
        PredictRequest request,
        ModelData data,
        string offsetMacro = "offset"
    ) => Predicting("Linear prediction", Response.Identity, Index(equation, request, data, 0, offsetMacro));

    /// <summary>Rows that a dropped regressor decides have no prediction: they get the group -1.</summary>
    protected int[]? Undecided(ModelData data)
    {
        if (Stored.Matrices.GetValueOrDefault("rules") is not { } rules)
            return null;
        var groups = new int[data.Data.RowCount];
        for (var k = 0; k < rules.RowCount; k++)
        {
            var values = data.Values(RegressorNames.Parse(rules.RowNames[k].Name)!);
            for (var row = 0; row < groups.Length; row++)
                groups[row] = values[row] == rules[k, 0] ? groups[row] : -1;
        }
        return groups;
    }

    /// <summary>The first equation's index in every row.</summary>
    protected double[] IndexValues(PredictRequest request, ModelData data) =>
        LinearPrediction(FirstEquation, request, data).Predict(data.AsObserved, Rows.All(data.Data.RowCount), data.Data.RowCount);

    /// <summary>The outcome less the index, in every row; NaN where either is missing.</summary>
    protected double[] Residuals(double[] index, ModelData data) =>
        [.. data.Values(Outcome).Select((y, row) => Missing.Is(y) ? double.NaN : y - index[row])];

    /// <summary>Some rows, in the groups of the variable that a macro names.</summary>
    protected UnitRows GroupsOf(string macro, int[] rows, Dataset data)
    {
        var keys = new Vce("cluster", Macro(macro)).Keys(data)!;
        return UnitRows.By(keys, Array.FindAll(rows, row => !Missing.Is(keys[row])));
    }

    /// <summary>A value for each group, spread over its rows; NaN in all others.</summary>
    public static double[] Spread(UnitRows units, Func<int, double> value, int rowCount)
    {
        var byRow = Enumerable.Repeat(double.NaN, rowCount).ToArray();
        for (var unit = 0; unit < units.Units; unit++)
        {
            var shared = value(unit);
            foreach (var row in units[unit])
                byRow[row] = shared;
        }
        return byRow;
    }

    /// <summary>mixed and its older kin give each an equation of its own, and show it on another scale.</summary>
    private static bool IsVarianceComponent(CoefficientName name) =>
        name.Name == CoefficientName.Constant && ComponentEquation().IsMatch(name.Equation);

    [GeneratedRegex(@"^(lns(_?\d+){3}|atr(_?\d+){4}|lnsig_e)$")]
    private static partial Regex ComponentEquation();

    private Offset? OffsetOf(string macro) =>
        Macro(macro) switch
        {
            null => null,
            ['l', 'n', '(', .. var exposure, ')'] => new(exposure, IsExposure: true),
            var variable => new(variable, IsExposure: false),
        };

    private Regressor? RegressorAt(int k) =>
        IsScalar(Estimates.Names[k]) ? null : RegressorNames.Parse(Estimates.Names[k].Name, Estimates.Statuses[k] == Status.Base);
}
