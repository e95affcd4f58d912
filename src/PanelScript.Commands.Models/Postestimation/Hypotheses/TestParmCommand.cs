namespace PanelScript.Commands.Models;

internal sealed class TestParmCommand : ICommand
{
    private static readonly Option<bool> Equal = Option.Flag(
        "Equal",
        "test that the coefficients are equal, not that they are 0"
    );
    private static readonly Option<string?> InEquation = Option.Text("EQuation", "look in this equation only", "name");

    public CommandSyntax Syntax { get; } =
        new("testparm", "Wald test of the coefficients that a varlist names")
        {
            Needs = Parts.Anything,
            Usage = "varlist",
            Options = [Equal, InEquation],
            Examples = ["sysuse wagepan, clear", "regress lwage educ i.year", "testparm i.year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var reader = new LinearCombinations(workspace);
        var equation = call.Get(InEquation) is { } typed ? reader.Equation(typed) : null;
        var positions = Lexical
            .Words(call.Main, bindBrackets: true)
            .SelectMany(word => reader.Positions(word, equation))
            .Distinct()
            .Where(k => reader.Estimates.Statuses[k] == Status.Estimated)
            .ToList();
        if (positions.Count < (call.Has(Equal) ? 2 : 1))
            throw new ScriptError(111, $"{call.Main} names too few of the model's coefficients", "matrix list e(b) shows them");
        var values = call.Has(Equal)
            ? positions.Skip(1).Select(k => reader[k] - reader[positions[0]])
            : positions.Select(k => reader[k]);
        var restrictions = values.Select(value => new Restriction(value, reader.Describe(value))).ToList();
        WaldTest.Remember(restrictions, workspace);
        WaldTest.Run(restrictions, reader.Estimates.V, WaldTest.ResidualDegrees(workspace), workspace);
    }
}
