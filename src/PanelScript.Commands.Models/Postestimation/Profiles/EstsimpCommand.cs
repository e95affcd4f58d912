using MathNet.Numerics.Distributions;

namespace PanelScript.Commands.Models;

/// <summary>The first step of King, Tomz and Wittenberg's (2000) method: parameters drawn around their estimates.</summary>
internal sealed class EstsimpCommand : ICommand
{
    private static readonly Option<int> Count = Option.Integer("Sims", 1000, "the number of draws", min: 2, max: 10_000_000);
    private static readonly Option<string?> Stub = Option.NewName("GENname", "the stub of the draws' variables; b by default");
    private static readonly Option<bool> Antithetic = Option.Flag("ANTIsim", "draw in pairs that mirror each other"),
        Drop = Option.Flag("DROPsims", "first drop the draws of the last estsimp");
    private static readonly Option[] Own = [Count, Stub, Antithetic, Drop];

    public CommandSyntax Syntax { get; } =
        new("estsimp", "Fit a model, and draw its parameters for setx and simqi")
        {
            Takes = Parts.Command,
            Options = Own,
            Examples = ["sysuse wagepan, clear", "estsimp logit union educ married, cluster(nr) sims(500)", "summarize b1-b3"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Split(call.Inner!);
        return [];
    }

    public string InnerToCheck(string inner) => Separate(inner).Command;

    public void Run(Invocation call, Workspace workspace)
    {
        var (command, options) = Split(call.Inner!);
        var earlier = Lexical.Words(options.Has(Drop) ? workspace.E.Macros.GetValueOrDefault("allsims", "") : "");
        workspace.Runner.Run(call.Line with { Text = command });
        var (profile, data, count) = (new Profile(workspace, Syntax.Name), workspace.Data, options.Get(Count));
        var draws = Draws(profile, count, options.Has(Antithetic), workspace.Random);
        var names = draws.Select((_, k) => $"{options.Get(Stub) ?? "b"}{k + 1}").ToList();
        if (names.Find(name => data.Find(name) is not null && !earlier.Contains(name)) is { } taken)
            throw new ScriptError(110, $"variable {taken} already defined", "drop the earlier draws, or add genname()");
        data.Drop([.. earlier.Select(data.Find).OfType<Variable>()]);
        if (count > data.RowCount)
        {
            workspace.Output.Line($"note: {Numbers.Counted(count - data.RowCount, "empty row")} added to hold the draws");
            data.Extend(count);
        }
        foreach (var (name, (label, values)) in names.Zip(draws))
        {
            var column = Missing.Column(data.RowCount);
            values.CopyTo(column, 0);
            data.Add(Variable.Numeric(name, StorageType.Double, column)).Label = $"Simulated {label}";
        }
        (workspace.E.Macros["allsims"], workspace.E["sims"]) = (string.Join(' ', names), count);
        SetxCommand.Store(profile.Covariates.All.ToDictionary(variable => variable.Series, _ => 0.0), workspace);
        workspace.Output.Line($"\n{Numbers.Count(count)} draws of the parameters are in {names[0]} to {names[^1]}");
    }

    /// <summary>The columns of e(b) that are drawn.</summary>
    public static int[] Drawn(Estimates estimates) =>
        Array.FindAll(Rows.All(estimates.B.Length), k => estimates.Statuses[k] is not (Status.Base or Status.Omitted));

    /// <summary>The coefficients are normal. A regression's error variance follows them, and is an inverse chi-squared.</summary>
    private static List<(string Label, double[] Values)> Draws(Profile profile, int count, bool mirrors, RandomStream random)
    {
        var (estimates, drawn) = (profile.Model.Estimates, Drawn(profile.Model.Estimates));
        var covariance = Square.From(drawn.Length, (a, b) => estimates.V[drawn[a], drawn[b]]);
        var root = DrawNormCommand.Root(covariance.ToMatrix(), forcePsd: false);
        var draws = drawn.Select(k => (Label: $"{estimates.Names[k]}", Values: new double[count])).ToList();
        var shocks = new double[drawn.Length];
        for (var draw = 0; draw < count; draw++)
        {
            shocks = Array.ConvertAll(shocks, last => mirrors && draw % 2 == 1 ? -last : random.NextNormal());
            foreach (var (k, move) in (root * MathNet.Numerics.LinearAlgebra.CreateVector.Dense(shocks)).Index())
                draws[k].Values[draw] = estimates.B[drawn[k]] + move;
        }
        if (profile.IsLinear && profile.Model.Stored is var e)
        {
            var degrees = e["rss"] / (e["rmse"] * e["rmse"]);
            double Variance(int _) => e["rss"] / ChiSquared.InvCDF(degrees, random.NextUniform());
            draws.Add(("error variance", Array.ConvertAll(Rows.All(count), Variance)));
        }
        return draws;
    }

    private static (string Command, OptionValues Options) Split(string text)
    {
        var ((command, own), model) = (Separate(text), Lexical.SplitName(text).Name);
        return Profile.Models.Split(' ').Any(known => Keyword.Abbreviates(model, known, 3))
            ? (command, new(Own, own))
            : throw Errors.Unsupported($"estsimp {model} is not supported", $"estsimp takes {Profile.Models}");
    }

    /// <summary>The options of estsimp stand among the estimator's.</summary>
    private static (string Command, string Own) Separate(string text)
    {
        if (Lexical.IndexOutside(text, ',') is not (>= 0 and var comma))
            return (text, "");
        var options = Lexical
            .Words(text[(comma + 1)..], keepQuotes: true, bindBrackets: true)
            .ToLookup(word => Array.Exists(Own, option => option.Matches(Lexical.SplitName(word).Name)));
        return ($"{text[..comma]}, {string.Join(' ', options[false])}", string.Join(' ', options[true]));
    }
}
