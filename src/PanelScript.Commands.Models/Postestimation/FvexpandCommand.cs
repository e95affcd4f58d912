namespace PanelScript.Commands.Models;

internal sealed class FvexpandCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("fvexpand", "Put the columns that a model would make of a varlist in r(varlist)")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Examples = ["sysuse wagepan, clear", "fvexpand i.union##c.educ", "display r(varlist)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (terms, data) = (workspace.Terms(call.Varlist), new ModelData(workspace));
        var numeric = terms.Where(term => term.Plain is not { Variable.IsString: true });
        var rows = Selection.Of(call, workspace).Complete(data.Inputs(numeric)).Rows;
        var hasFactors = terms.Exists(term => term.Plain is null);
        if (hasFactors && rows.Length == 0)
            throw Errors.NoObservations();

        var names = FactorExpansion.Expand(terms, data, rows).Select(regressor => regressor.Name);
        workspace.R = new() { Macros = { ["varlist"] = string.Join(' ', names) } };
        if (hasFactors)
            workspace.R.Macros["fvops"] = "true";
        if (terms.Exists(term => term.Factors.Any(factor => !factor.Series.Time.IsIdentity)))
            workspace.R.Macros["tsops"] = "true";
    }
}
