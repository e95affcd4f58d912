using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A binary, ordered, count or normal outcome with one index, pooled or with a random intercept.</summary>
internal class IndexModel : StandardModel
{
    private readonly SpreadScale? _effect;
    private readonly Outcome _outcome;
    private readonly PanelFit _parameters;

    /// <param name="effect">How the effect's spread is stored; null in a pooled model.</param>
    /// <param name="error">The same for a normal family's error.</param>
    [SetsRequiredMembers]
    public IndexModel(EstimationResults results, Family family, SpreadScale? effect = null, SpreadScale? error = null)
        : base(results)
    {
        (Family, _effect) = (family, effect);

        // The family's predictions need only the outcome's categories, so those stand in for the data.
        var categories = results.Matrices.GetValueOrDefault("cat") is { } cat ? cat.ToArray().Cast<double>().ToArray() : [0, 1];
        _outcome = family.Bind(Outcome, categories, Rows.All(categories.Length));
        _parameters = new(
            _outcome.Parameters,
            parameter => error is null ? Coefficient(parameter.Name) : error.ToDeviation(Coefficient(error.Name)).Log() * 2,
            Estimates.V
        );
    }

    protected Family Family { get; }

    /// <summary>The standard deviation of the effect; 0 in a pooled model.</summary>
    protected Quantity Deviation => _effect is null ? 0 : _effect.ToDeviation(Coefficient(_effect.Name));

    /// <summary>The values of the family's own parameters.</summary>
    protected IEnumerable<double> Ancillary => _outcome.Parameters.Select(parameter => _parameters[parameter].Value);

    /// <summary>The variance of the latent error; null for a count.</summary>
    protected Quantity? ErrorVariance => _outcome.ErrorVariance(_parameters);

    /// <summary>Each row's estimated effect, where a prediction is to be made with it; otherwise null.</summary>
    protected virtual double[]? EffectsFor(PredictRequest request, ModelData data) => null;

    /// <summary>After the xt commands, predict gives the index unless told otherwise, and so does margins after some.</summary>
    protected virtual string DefaultStatistic(bool forMargins) =>
        Family switch
        {
            NormalFamily => "xb",
            _ when Macro("ivar") is not null && (!forMargins || Family.GammaEffect) => "xb",
            PoissonFamily => "n",
            _ => "pr",
        };

    /// <summary>Stores e(rho), the effect's share of the latent variance.</summary>
    public void StoreRho(EstimationResults results)
    {
        if (Rho(Deviation) is { } rho)
            results["rho"] = rho.Value;
    }

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        if (_effect is not null)
            AddDerived(table, _effect, style);
        return LikelihoodReport.Show(this, table, workspace, style);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var statistic = request.Statistic ?? (request.Outcome is null ? DefaultStatistic(request.TakesMarginsDefault) : "pr");
        var index = Index(FirstEquation, statistic is "ir" or "iru0" ? request with { NoOffset = true } : request, data);
        var usable = request.AsIs ? null : Undecided(data);
        if (statistic == "xb")
            return [Predicting("Linear prediction", Response.Identity, index) with { GroupOfRow = usable }];

        var atZero = statistic is "pu0" or "nu0" or "iru0" || request.FixedOnly;
        var effects = atZero ? null : EffectsFor(request, data);
        if (effects is not null)
            index.Add(new(0, 1, Fixed: effects));
        return
        [
            .. Statistics(statistic, request, data.Data)
                .Select(wanted => new Predictor(
                    (statistic is "ir" or "iru0" ? "Incidence rate" : wanted.Label(_outcome))
                        + (atZero && _effect is not null ? " assuming u_i=0" : "")
                        + (effects is null ? "" : ", with each group's estimated effect"),
                    [
                        _outcome.Predict(wanted, index, atZero || effects is not null ? 0 : Deviation, _parameters)
                            ?? throw request.NotAllowed(Command, Available),
                    ],
                    Estimates.V,
                    usable
                )),
        ];
    }

    /// <summary>
    /// The score: the derivative of a row's log likelihood in its index, also known as the generalised residual.
    /// </summary>
    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic != "score" || _effect is not null || Family is not (BinaryFamily or PoissonFamily))
            return null;
        var (index, outcomes) = (IndexValues(request, data), data.Values(Outcome));
        double Score(double y, double xb) =>
            Missing.Is(y)
                ? double.NaN
                : Family.Name switch
                {
                    "poisson" => y - Math.Exp(xb),
                    "logit" => (y == 0 ? 0 : 1) - (1 / (1 + Math.Exp(-xb))),
                    "probit" => y == 0 ? -NormalTail.Mills(-xb) : NormalTail.Mills(xb),
                    _ => y == 0 ? -Math.Exp(xb) : Math.Exp(xb) / double.ExpM1(Math.Exp(xb)),
                };
        return [.. outcomes.Zip(index, Score)];
    }

    private string Available =>
        Family switch
        {
            PoissonFamily => _effect is null ? "n, ir, xb, stdp and score" : "n, ir, nu0, iru0, xb and stdp",
            NormalFamily => "xb, stdp, pr(a,b), e(a,b) and ystar(a,b)",
            _ => _effect is null ? "pr, xb and stdp" : "pr, pu0, xb and stdp",
        };

    private IEnumerable<Statistic> Statistics(string name, PredictRequest request, Dataset data) =>
        (Family, name, request.Limits) switch
        {
            _ when request.MeanEta => throw request.NotAllowed(Command, Available),
            (PoissonFamily, "n" or "ir" or "nu0" or "iru0" or "mean", null) when request.Outcome is null => [new()],
            (BinaryFamily or OrderedFamily, "pr" or "pu0" or "mean", null) => request.Category(_outcome.Categories, data, Outcome)
                is { } category
                ? [new(StatisticKind.Category, category)]
                : _outcome.DefaultStatistics,
            (NormalFamily, _, not null) => [request.Interval],
            (NormalFamily, "mean", null) when Command == "meglm" => [new()],
            _ => throw request.NotAllowed(Command, Available),
        };

    private Quantity? Rho(Quantity sigma) =>
        ErrorVariance is { } error ? sigma * sigma / ((sigma * sigma) + error) : null;

    private void AddDerived(CoefficientTable table, SpreadScale effect, TableStyle style)
    {
        void Add(string name, Func<Quantity, Quantity> ofDeviation) =>
            table.Derived.Add(
                (name, table[PositionOf(effect.Name)].Transformed(stored => ofDeviation(effect.ToDeviation(stored))).Untested())
            );
        if (effect == SpreadScale.LogAlpha)
            Add("alpha", sigma => sigma * sigma);
        else if (effect == SpreadScale.LogDeviation)
            Add(style.Full ? "var(_cons)" : "sd(_cons)", sigma => style.Full ? sigma * sigma : sigma);
        else if (effect == SpreadScale.LogVariance)
            Add("sigma_u", sigma => sigma);

        if (Family is BinaryFamily && effect == SpreadScale.LogVariance)
            Add("rho", sigma => Rho(sigma)!);
        if (Family is not NormalFamily || Command == "meglm" || Rho(Deviation) is not { } rho)
            return;

        // With two variances in it, rho's interval is made on the probit scale.
        var z = Tails.InverseNormal(rho.Value);
        var probit = Inference.Of(z, rho.StandardError(Estimates.V) / Density(z), Inference.Critical(style.Level, null));
        var shown = probit.Transformed(value => value.Through(Tails.Normal(value.Value), Density(value.Value)));
        table.Derived.Add(("rho", shown.Untested() with { Estimate = rho.Value }));

        static double Density(double x) => MathNet.Numerics.Distributions.Normal.PDF(0, 1, x);
    }
}
