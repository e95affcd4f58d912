namespace PanelScript.Commands.Models;

/// <summary>What each of estsimp's draws says about the outcome at a point. Every result has a value for each draw.</summary>
internal sealed class SimulatedOutcome
{
    private readonly Profile _profile;

    /// <summary>Each draw less e(b).</summary>
    private readonly double[][] _moves;

    /// <summary>A regression's error variance, or the log of a negative binomial's α.</summary>
    private readonly double[] _last;

    public SimulatedOutcome(Profile profile)
    {
        var (data, estimates, e) = (profile.Data.Data, profile.Model.Estimates, profile.Data.Workspace.E);
        var names = Lexical.Words(
            e.Macros.GetValueOrDefault("allsims")
                ?? throw new ScriptError(301, "the last model has no draws", "fit it with estsimp")
        );
        var columns = names.ConvertAll(profile.Data.Values);
        Rows = new Selection(PanelScript.Data.Rows.All(data.RowCount)).Complete(columns).Rows;
        if (Rows.Length != e["sims"])
            throw new ScriptError(459, $"{names[0]} to {names[^1]} no longer hold all the draws", "run estsimp again");
        var drawn = EstsimpCommand.Drawn(estimates);
        _moves = Array.ConvertAll(Rows, row =>
        {
            var move = new double[estimates.B.Length];
            foreach (var (place, k) in drawn.Index())
                move[k] = columns[place][row] - estimates.B[k];
            return move;
        });
        (_profile, _last) = (profile, Array.ConvertAll(Rows, row => columns[^1][row]));
    }

    /// <summary>The rows of the data that hold the draws.</summary>
    public int[] Rows { get; }

    /// <param name="isLogged">The outcome of the regression is a log, and the mean of its level is wanted.</param>
    public double[] Mean(Dictionary<string, double> point, bool isLogged = false) =>
        [.. Prediction(0, point).Select((mean, draw) => isLogged ? Math.Exp(mean + (_last[draw] / 2)) : mean)];

    public double[] Probability(double value, Dictionary<string, double> point)
    {
        if (_profile.IsCount && value >= 0 && value == Math.Floor(value))
            return [.. Mean(point).Select((mean, draw) => CountProbability(value, mean, draw))];
        var category = Array.IndexOf(_profile.Categories, value);
        return category < 0 ? throw new ScriptError(303, $"{Numbers.General(value)} is not a value of the outcome")
            : _profile.IsBinary ? Array.ConvertAll(Prediction(0, point), chance => value == 1 ? chance : 1 - chance)
            : Prediction(category, point);
    }

    /// <summary>An outcome drawn from the model, so that it varies with the error as well as with the parameters.</summary>
    public double[] Value(Dictionary<string, double> point, RandomStream random)
    {
        if (_profile.IsLinear)
            return [.. Mean(point).Select((mean, draw) => mean + (Math.Sqrt(_last[draw]) * random.NextNormal()))];
        var (categories, means) = (_profile.Categories, Mean(point));
        var chances = Array.ConvertAll(categories, category => Probability(category, point));
        double Drawn(double mean, int draw)
        {
            var (rest, k) = (random.NextUniform(), 0);
            while (
                k != categories.Length - 1
                && (rest -= _profile.IsCount ? CountProbability(k, mean, draw) : chances[k][draw]) > 1e-9
            )
            {
                Interruption.ThrowIfRequested();
                k++;
            }
            return _profile.IsCount ? k : categories[k];
        }
        return [.. means.Select(Drawn)];
    }

    private double CountProbability(double count, double mean, int draw) =>
        Math.Exp(
            _profile.Model.Command == "poisson"
                ? CountDensities.Poisson(count, Math.Log(mean)).Value
                : CountDensities.NegativeBinomial(count, Math.Log(mean), _last[draw]).Value
        );

    /// <summary>The indexes of these models are linear in e(b), so their gradients carry them to each draw exactly.</summary>
    private double[] Prediction(int which, Dictionary<string, double> point)
    {
        var predictor = _profile.Predictors[which];
        var (response, indexes) = (predictor.Formulas[0].Response, Profile.Indexes(predictor, point));
        var (strips, slopes, values) = (Response.Strips(indexes.Length), Response.Strips(indexes.Length), Response.Strips(1)[0]);
        var all = new List<double>();
        foreach (var moves in _moves.Chunk(Response.StripLength))
        {
            foreach (var (place, move) in moves.Index())
            {
                for (var m = 0; m < indexes.Length; m++)
                    strips[m][place] = indexes[m].Value + indexes[m].Along(move);
            }
            response.Evaluate(strips, moves.Length, values, slopes);
            all.AddRange(values[..moves.Length]);
        }
        return [.. all];
    }
}
