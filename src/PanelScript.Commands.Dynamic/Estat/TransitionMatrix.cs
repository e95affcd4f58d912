namespace PanelScript.Commands.Dynamic;

/// <summary>The average chance of each outcome after each last one, and what a Markov chain with those chances implies.</summary>
internal sealed class TransitionMatrix
{
    private readonly XtunbalModel _model;
    private readonly Quantity[][] _chances;
    private readonly string[] _labels;
    private readonly int _rows;

    public TransitionMatrix(XtunbalModel model, PredictRequest request, int[] rows, Workspace workspace)
    {
        var (data, weights) = (model.DataIn(workspace), model.Weight?.Values(workspace));
        var averages = model
            .Predictors(request, data)
            .Select(predictor => new Margins(predictor, rows, weights, data.Machine))
            .ToArray();
        double[] categories = [.. model.Distribution.Categories];
        (_model, _rows, _labels) = (model, rows.Length, Array.ConvertAll(categories, category => Numbers.General(category)));
        _chances = Array.ConvertAll(categories, from =>
            Array.ConvertAll(averages, to => to.Average(data.AsObserved.With(model.States[0], new(from))))
        );
    }

    public void Report(TableStyle style, Workspace workspace)
    {
        var (states, steady) = (Rows.All(_labels.Length), SteadyState());
        Reported[] reported =
        [
            .. states.SelectMany(from =>
                states.Select(to => new Reported(new($"from{_labels[from]}", $"to{_labels[to]}"), _chances[from][to]))
            ),
            .. states.Select(k => new Reported(new("steady", $"in{_labels[k]}"), steady[k])),
            .. states.Select(k => new Reported(new("duration", $"in{_labels[k]}"), 1 / (1 - _chances[k][k]))),
        ];
        var estimates = Estimates.Of(reported, _model.Fit.Covariance);
        var table = new CoefficientTable(estimates, style)
        {
            Heading = "Estimate",
            ErrorHeading = "Delta-method",
            Tested = _ => false,
        };
        workspace.Output.Write(
            new ModelHeader()
                .Line($"Dynamics of {_model.Outcome}, for the average unit", "Number of obs", Numbers.Count(_rows))
                .Table
        );
        table.Write(workspace);
        workspace.Output.Line(
            Paragraph.Wrapped(
                "These average over all units, whatever state they are in: each is the chance of an outcome had the last one "
                    + "been another. A chain with these has the long-run shares steady, and spells that last duration periods.",
                indent: 0
            )
        );
        var names = Array.ConvertAll(_labels, label => new MatrixName(label));
        var matrix = LabeledMatrix.Build(names.Length, names.Length, (from, to) => _chances[from][to].Value, names, names);
        var results = new StoredResults { ["N"] = _rows, Matrices = { ["table"] = table.Matrix(), ["transitions"] = matrix } };
        results.Store(estimates);
        workspace.R = results;
    }

    /// <summary>Takes the states out one by one, and puts them back (Grassmann, Taksar and Heyman 1985).</summary>
    private Quantity[] SteadyState()
    {
        static Quantity Sum(IEnumerable<Quantity> terms) => terms.Aggregate((sum, term) => sum + term);
        var chances = Array.ConvertAll(_chances, row => (Quantity[])row.Clone());
        for (var last = chances.Length - 1; last > 0; last--)
        {
            var leaving = Sum(chances[last][..last]);
            for (var from = 0; from < last; from++)
            {
                chances[from][last] /= leaving;
                for (var to = 0; to < last; to++)
                    chances[from][to] += chances[from][last] * chances[last][to];
            }
        }
        List<Quantity> shares = [1];
        while (shares.Count < chances.Length)
            shares.Add(Sum(shares.Select((share, from) => share * chances[from][shares.Count])));
        return [.. shares.Select(share => share / Sum(shares))];
    }
}
