namespace PanelScript.Commands.Models;

internal sealed class SetxCommand : ICommand
{
    // Do-files read the point from the matrix of this name.
    private const string Stored = "mrt_xc";

    private static readonly Option<bool> AllRows = Option.Flag("noINHer", "take statistics from all rows, not only the fit's");

    public CommandSyntax Syntax { get; } =
        new("setx", "Set the regressors for simqi")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            Usage = "[value] [{varname | (varlist)} value ...]",
            Options = [AllRows],
            Examples =
            [
                "sysuse wagepan, clear",
                "estsimp logit union educ married",
                "setx mean",
                "setx married 1 educ p25",
                "setx",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (profile, words) = (new Profile(workspace, Syntax.Name), Lexical.Words(call.Main, bindBrackets: true));
        if (words.Count == 0)
        {
            Profile.Show(Point(profile), workspace.Output);
            return;
        }

        // A value with no variable before it is for all of them.
        var (point, rows) = (words.Count % 2 == 1 ? [] : Point(profile), profile.RowsFor(call, call.Has(AllRows)));
        foreach (var pair in (words.Count % 2 == 1 ? words.Prepend("_all") : words).Chunk(2))
        {
            foreach (var variable in profile.Covariates.Find(pair[0].Trim('(', ')')))
                point[variable.Series] = profile.ValueOf(pair[1], variable, rows);
        }
        Store(point, workspace);
    }

    public static void Store(Dictionary<string, double> point, Workspace workspace) =>
        workspace.Matrices[Stored] = Profile.Matrix(point);

    public static Dictionary<string, double> Point(Profile profile)
    {
        var names = profile.Covariates.All.Select(variable => variable.Series).ToList();
        return
            profile.Data.Workspace.Matrices.GetValueOrDefault(Stored) is { } matrix
            && matrix.ColumnNames.Select(column => column.Name).SequenceEqual(names)
            ? names.Index().ToDictionary(name => name.Item, name => matrix[0, name.Index])
            : throw new ScriptError(301, "the regressors of this model have not been set", "type setx mean");
    }
}
