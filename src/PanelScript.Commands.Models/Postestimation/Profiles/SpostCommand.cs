using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>What Long and Freese's prvalue, prchange and prgen share: a point that x() and rest() describe.</summary>
internal abstract partial class SpostCommand : ICommand
{
    private static readonly Option<string?> Given = Option.Raw("x", "varname=value ...", "the values of some regressors");
    private static readonly Option<string> Rest = Option.Choice(
        "Rest",
        "the value of the others",
        "mean",
        "median",
        "min",
        "max",
        "zero"
    );
    private static readonly Option<bool> All = Option.Flag("all", "take statistics from all rows, not only the fit's"),
        Brief = Option.Flag("Brief", "do not show the regressors' values") with { Aliases = ["noBAse"] };

    public abstract CommandSyntax Syntax { get; }

    protected static Option[] Common => [Given, Rest, All, Brief, TableStyle.LevelOption];

    public void Run(Invocation call, Workspace workspace)
    {
        var profile = new Profile(workspace, Syntax.Name);
        var rows = profile.RowsFor(call, call.Has(All));
        var rest = call.Get(Rest) == "zero" ? "0" : call.Get(Rest);
        var point = profile.Covariates.All.ToDictionary(
            variable => variable.Series,
            variable => profile.ValueOf(rest, variable, rows)
        );
        var words = Lexical.Words(Separators().Replace(call.Get(Given) ?? "", " "), bindBrackets: true);
        foreach (var pair in words.Count % 2 == 0 ? words.Chunk(2) : throw Errors.Invalid("x() needs a value for each variable"))
        {
            foreach (var variable in profile.Covariates.Find(pair[0]))
                point[variable.Series] = profile.ValueOf(pair[1], variable, rows);
        }
        workspace.R = new() { Matrices = { ["x"] = Profile.Matrix(point) } };
        Run(call, profile, point, rows);
        if (!call.Has(Brief))
            Profile.Show(point, workspace.Output);
    }

    protected abstract void Run(Invocation call, Profile profile, Dictionary<string, double> point, Selection rows);

    /// <summary>Each prediction at a point, with its name in r() and in new variables.</summary>
    protected static List<(string Name, string Label, Quantity Value)> Predictions(
        Profile profile,
        Dictionary<string, double> point,
        string? derivative = null
    )
    {
        var values = profile.Predictors.Select(predictor => profile.At(predictor, point, derivative)).ToList();
        if (profile.Categories.Length == 0)
            return [(profile.IsCount ? "mu" : "xb", $"E({profile.Model.Outcome})", values[0])];
        if (profile.IsBinary)
            values.Insert(0, (derivative is null ? 1 : 0) - values[0]);
        return
        [
            .. profile
                .Categories.Select(Numbers.ForMacro)
                .Zip(values, (k, value) => ($"p{k}", $"Pr({profile.Model.Outcome}={k})", value)),
        ];
    }

    protected static Inference Interval(Quantity value, Profile profile, Invocation call)
    {
        var critical = Inference.Critical(TableStyle.Of(call, profile.Data.Workspace).Level, profile.Model.ResidualDf);
        return Inference.Of(value.Value, value.StandardError(profile.Model.Estimates.V), critical);
    }

    [GeneratedRegex(@"=+|,(?![^()]*\))")]
    private static partial Regex Separators();
}
