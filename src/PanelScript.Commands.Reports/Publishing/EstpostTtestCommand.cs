namespace PanelScript.Commands.Reports;

internal sealed class EstpostTtestCommand : ICommand
{
    private static readonly Option<Varlist> By = Option.Varlist("by", "the two groups", "varname") with { IsRequired = true };
    private static readonly Option<bool> Unequal = Option.Flag("UNEqual", "let the groups' variances differ");
    private static readonly string[] Results = ["se", "t", "df_t", "p_l", "p", "p_u", "N_1", "mu_1", "N_2", "mu_2"];

    public CommandSyntax Syntax { get; } =
        new("estpost ttest", "Put differences between two groups' means in e(), for esttab")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [By, Unequal, .. PostedStatistics.Options],
            Examples = ["sysuse wagepan, clear", "estpost ttest lwage educ, by(union)", "esttab ., wide"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, key) = (workspace.Variables(call.Varlist), workspace.Variable(call.Get(By)));
        var selection = PostedStatistics.Rows(variables, call, workspace).Where(row => !key.IsMissing(row));
        using var copy = workspace.Clone(TextWriter.Null);
        copy.Data.KeepRows(selection.Marks(workspace.Data.RowCount));
        var values = new List<(string, MatrixName, double)>();
        foreach (var variable in variables)
        {
            copy.Runner.Run(
                call.Line with
                {
                    Text = $"ttest {variable.Name}, by({key.Name}) {(call.Has(Unequal) ? "unequal" : "")}",
                }
            );
            var (row, test) = (new MatrixName(variable.Name), copy.R);
            values.AddRange([("b", row, test["mu_1"] - test["mu_2"]), ("count", row, test["N_1"] + test["N_2"])]);
            values.AddRange(Results.Select(name => (name, row, test[name])));
        }
        PostedStatistics.Post(values, selection, call, workspace);
    }
}
