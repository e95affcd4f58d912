namespace PanelScript.Interpreter;

internal sealed class EreturnPostCommand : ICommand
{
    private static readonly Option<string?> Properties = Option.Text("PROPerties", "store e(properties)", "names");
    private static readonly Option<string?> Outcome = Option.Text("DEPname", "the outcome's name");
    private static readonly Option<double> Observations = Option.Real("Obs", 0, "the number of observations");
    private static readonly Option<double> Freedom = Option.Real("Dof", 0, "residual degrees of freedom, for t and F tests");

    public static Option<Varlist> Sample { get; } =
        Option.Varlist("Esample", "the variable that marks e(sample); it is then dropped", "varname");

    public CommandSyntax Syntax { get; } =
        new("ERETurn post", "Start new estimation results from a coefficient vector and its covariance")
        {
            Takes = Parts.Anything,
            Usage = "[b [V]]",
            Options =
            [
                Outcome,
                Observations,
                Freedom,
                Sample,
                Properties,
                Option.Flag("buildfvinfo", "accepted"),
            ],
            Examples = ["matrix b = (1, 2)", "ereturn post b, obs(10)", "display _b[c2]"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var names = Lexical.Words(call.Main);
        if (names.Count > 2)
            throw Errors.Invalid("a constraint matrix is not supported");
        var results = new EstimationResults();
        if (call.Has(Observations))
            results["N"] = call.Get(Observations);
        if (call.Has(Freedom))
            results["df_r"] = call.Get(Freedom);
        if (call.Get(Outcome) is { } outcome)
            results.Macros["depvar"] = outcome;
        if (names.Count > 0)
            results.Macros["properties"] = names.Count == 1 ? "b" : "b V";
        if (call.Get(Properties) is { } properties)
            results.Macros["properties"] = properties;
        Post(results, names.ElementAtOrDefault(0), names.ElementAtOrDefault(1), call, workspace, sample: null);
    }

    /// <summary>Checks the named matrices, moves them into the results, and posts those.</summary>
    public static void Post(
        EstimationResults results,
        string? coefficients,
        string? covariance,
        Invocation call,
        Workspace workspace,
        int[]? sample
    )
    {
        if (coefficients is not null)
            results.Matrices["b"] = Find(coefficients);
        if (covariance is not null)
            results.Matrices["V"] = MatrixAlgebra.Symmetric(Find(covariance));
        if (results.B is { } b && (b.RowCount != 1 || (results.V?.RowCount ?? b.ColumnCount) != b.ColumnCount))
            throw Errors.Conformability();
        if (results.B?.HasMissing == true)
            throw new ScriptError(504, "matrix has missing values");
        if (results is { B.ColumnNames: var names, V: { } v })
        {
            if (
                results.Model is null
                && covariance is not null
                && coefficients is not null
                && !v.ColumnNames.SequenceEqual(names)
            )
                throw new ScriptError(507, "name conflict", "the rows and columns of V must have the names of b's columns");
            results.Matrices["V"] = v.WithNames(names, names);
        }

        var marker = call.Has(Sample) ? workspace.Variable(call.Get(Sample)) : null;
        workspace.Post(
            results,
            marker is null ? sample : Rows.Where(Array.ConvertAll(marker.NumberArray, mark => mark != 0 && !Missing.Is(mark)))
        );
        if (marker is not null)
            workspace.Data.Drop([marker]);
        workspace.Matrices.Remove(coefficients ?? "");
        workspace.Matrices.Remove(covariance ?? "");

        LabeledMatrix Find(string name) => workspace.Matrices.GetValueOrDefault(name) ?? throw Errors.NotFound($"matrix {name}");
    }
}
