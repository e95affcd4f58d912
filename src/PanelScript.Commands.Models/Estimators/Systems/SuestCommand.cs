namespace PanelScript.Commands.Models;

/// <summary>
/// Sets stored models side by side, with one robust covariance from each row's influence on all their coefficients.
/// </summary>
internal sealed class SuestCommand : EstimatorCommand
{
    // The scores of a model's own data sum to 0. This is the squared distance, in standard errors, at which they plainly do not.
    private const double Moved = 1e-4;

    public override CommandSyntax Syntax { get; } =
        new("suest", "Seemingly unrelated estimation")
        {
            Takes = Parts.Anything,
            Usage = "namelist",
            Options = [DisplayOptions.ExponentiatedAs, .. EstimatorOptions.Linear],
            Examples =
            [
                "sysuse wagepan, clear",
                "quietly probit union educ if year == 1980",
                "estimates store early",
                "quietly probit union educ if year == 1987",
                "estimates store late",
                "suest early late, vce(cluster nr)",
                "test [early_union]educ = [late_union]educ",
            ],
        };

    protected override void Fit(EstimationRun run)
    {
        run.RequireSandwich();
        var parts = EstimateStore
            .Named(run.Call.Main, run.Workspace)
            .DistinctBy(named => named.Name)
            .Select(named => Read(named, run))
            .ToList();
        if (parts.Count == 0)
            throw Errors.NoEstimates();
        if (parts.DistinctBy(part => (part.Model.Macro("wtype"), part.Model.Macro("wexp"))).Count() > 1)
            throw new ScriptError(322, "the models have different weights", "fit them all with the same");
        int[] rows = [.. parts.SelectMany(part => part.Rows).Distinct().Order()];
        if (rows.Except(run.Rows).Any())
            throw new ScriptError(322, $"{run.Vce.ClusterVariable} is missing in rows that a model uses");
        run.Keep(rows);

        var weight = parts[0].Model.Weight;
        var copies =
            weight?.Kind == WeightKinds.Frequency && run.Data.Weights(weight) is { } byRow
                ? Array.ConvertAll(rows, row => byRow[row])
                : null;
        var lines = parts.SelectMany(part => part.Lines).ToList();
        void Score(int place, Action<int, double> add)
        {
            var start = 0;
            foreach (var part in parts)
            {
                foreach (
                    var (k, value) in (
                        Array.BinarySearch(part.Rows, rows[place]) is >= 0 and var own ? part.Influence(own) : []
                    ).Index()
                )
                    add(start + k, value);
                start += part.Lines.Count;
            }
        }
        var meat = run.ClustersOf(UnitRows.OneEach(rows))!.Meat(lines.Count, rows.Length, Score, copies, copies is not null);

        var names = string.Join(' ', parts.Select(part => part.Name));
        var coefficients = lines
            .Select((line, k) => line with { Quantity = Quantity.Parameter(k, line.Quantity.Value) })
            .ToList();
        run.Store("", $"Simultaneous results for {names.Replace(" ", ", ")}", coefficients, meat.Matrix, meat.Clusters);
        var e = run.Results;
        (e["N"], e.Macros["names"]) = (copies?.Sum() ?? rows.Length, names);
        if (weight is not null)
            (e.Macros["wtype"], e.Macros["wexp"]) = (parts[0].Model.Macro("wtype")!, parts[0].Model.Macro("wexp")!);
        foreach (var (m, offset) in parts.SelectMany(part => part.Offsets).Index().Where(offset => offset.Item is not null))
            e.Macros[$"offset{m + 1}"] = offset!;
    }

    protected override StandardModel Model(EstimationResults results) => new LinearEquationsModel(results);

    private static Part Read(NamedEstimates named, EstimationRun run)
    {
        var (name, data, rows) = (
            named.Name == "." ? "_LAST" : named.Name,
            run.Data,
            EstimateStore.SampleRows(named, run.Workspace)
        );
        ScriptError Unfit() =>
            new(
                322,
                $"suest cannot use {name}, which is from {StandardModel.CommandOf(named.Results)}",
                "it takes regress, and likelihoods that are sums over rows"
            );
        var model = ModelOf(named.Results, run.Workspace.Commands) ?? throw Unfit();
        if (model.Vce.Kind is not ("oim" or "ols" or "eim"))
            throw new ScriptError(
                322,
                $"{name} was fitted with vce({model.Vce.Kind})",
                "fit it without vce() and pweights, and give vce() to suest"
            );
        var weights = data.Weights(model.Weight);
        var level = model.Weight?.Kind == WeightKinds.Analytic ? Observed.Mean(weights!, rows) : 1;
        double Weight(int place) => (weights?[rows[place]] ?? 1) / level;

        var isLinear = model is RegressionModel { Kind: "regress" };
        var likelihood = StoredLikelihood.Of(model, data, new(UnitRows.OneEach(rows))) ?? throw Unfit();
        var jets = likelihood.Jets(likelihood.IndexValues(likelihood.Starts), data.Machine);
        var columns = likelihood.Indexes.SelectMany(
            (index, m) =>
                index
                    .Design.Columns.Select(column => column.Values)
                    .Concat<double[]?>(index.Design.HasConstant ? [null] : [])
                    .Select(values => (Index: m, Values: values))
        );
        var places = model
            .Estimates.Names.Index()
            .Where(known => known.Item.Name != "o._cons")
            .Select(known => known.Index)
            .Zip(columns)
            .ToList();
        double[] Score(int place)
        {
            var score = new double[model.Estimates.B.Length];
            foreach (var (k, (index, values)) in places)
                score[k] = (values?[rows[place]] ?? 1) is var x && Observed.Is(x) ? x * jets[1 + index][place] : 0;
            return score;
        }
        var total = new double[model.Estimates.B.Length];
        for (var place = 0; place < rows.Length; place++)
            Linear.AddScaled(total, Weight(place), Score(place));
        if (rows.Length == 0 || !(Linear.Dot(total, model.Estimates.V.Times(total)) < Moved))
            throw new ScriptError(322, $"the data have changed since {name} was fitted, or it did not converge", "fit it again");

        string Renamed(CoefficientName own) =>
            StandardModel.IsScalar(own) ? $"/{name}" : $"{name}_{(isLinear ? "mean" : own.Equation)}";
        List<Reported> lines =
        [
            .. model.Estimates.Names.Select(
                (own, k) => new Reported(new(Renamed(own), own.Name), model.Estimates.B[k], model.Estimates.Statuses[k])
            ),
        ];
        List<string?> offsets =
        [
            .. likelihood.Indexes.Select(index =>
                index.Design.Offset is null ? null : model.Macro(model.OffsetMacro(index.Design.Equation))
            ),
        ];
        double Share(int place) => model.Weight?.Kind == WeightKinds.Frequency ? 1 : Weight(place);
        double[] Influence(int place) => Array.ConvertAll(model.Estimates.V.Times(Score(place)), move => Share(place) * move);
        if (!isLinear)
            return new(name, model, rows, lines, offsets, Influence);

        // A regression gains the log of its error variance, with the normal likelihood's score and information, as in Stata.
        var (variance, count) = (Math.Pow(model.Stored["rmse"], 2), model.Stored["N"]);
        lines.Add(new(new($"{name}_lnvar", CoefficientName.Constant), Math.Log(variance)));
        return new(name, model, rows, lines, [null, null], place =>
            [.. Influence(place), Share(place) * ((Math.Pow(jets[1][place], 2) * variance) - 1) / count]
        );
    }

    /// <param name="Offsets">Of each index.</param>
    /// <param name="Influence">How far a row moves each coefficient, from its place among the model's rows.</param>
    private sealed record Part(
        string Name,
        StandardModel Model,
        int[] Rows,
        List<Reported> Lines,
        List<string?> Offsets,
        Func<int, double[]> Influence
    );
}
