using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class EstatVifCommand(string spelling) : ICommand
{
    private static readonly Option<bool> Uncentred = Option.Flag(
        "UNCentered",
        "measure variation about 0, and list the constant too"
    );

    public CommandSyntax Syntax { get; } =
        new(spelling, "Variance inflation factors")
        {
            Options = [Uncentred],
            Examples = ["sysuse wagepan, clear", "regress lwage educ c.exper##c.exper", spelling],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (_, model, fit, names) = LastRegression.Of(workspace, Syntax.Name, anyModel: call.Has(Uncentred));
        if (model.Constant is null && !call.Has(Uncentred))
            throw new ScriptError(301, "the regression has no constant", "add uncentered");
        if (call.Has(Uncentred) && model.Constant is not null)
            (fit, names) = (
                (model with { Columns = [.. model.Columns, model.Constant], Constant = null }).Fit(),
                [.. names, "intercept"]
            );
        if (names.Count == 0)
            throw new ScriptError(102, "the model has no regressors");
        var inverse = fit.Covariance(1);
        var factors = names.Select((name, j) => (Name: name, Value: inverse[j, j] * fit.ColumnSquares[j])).ToList();

        // As in Stata, the largest comes first, unless that would part a factor's levels.
        if (!names.Exists(name => CoefficientLabel.Of(name).Levels.Count > 0))
            factors = [.. factors.OrderByDescending(factor => factor.Value)];
        var table = new TextTable(Right(Math.Max(12, names.Max(name => name.Length))), Bar, Right(10), Right(12))
            .Text()
            .Row("Variable", "VIF", "1/VIF")
            .Rule();
        workspace.R = new();
        foreach (var (k, (name, value)) in factors.Index())
        {
            table.Row(name, Numbers.Fixed(value, 2), Numbers.Fixed(1 / value, 6));
            (workspace.R[$"vif_{k + 1}"], workspace.R.Macros[$"name_{k + 1}"]) = (value, name);
        }
        workspace.Output.Write(table.Rule().Row("Mean VIF", Numbers.Fixed(factors.Average(factor => factor.Value), 2)));
    }
}
