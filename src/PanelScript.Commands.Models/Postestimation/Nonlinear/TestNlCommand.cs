namespace PanelScript.Commands.Models;

internal sealed class TestNlCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("testnl", "Wald test of nonlinear restrictions")
        {
            Needs = Parts.Anything,
            Options = [NlcomCommand.Steps],
            Usage = "{exp = exp | (exp = exp) ...}",
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper", "testnl _b[educ] / _b[exper] = 2"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var reader = new LinearCombinations(workspace);
        var restrictions =
            from text in TestCommand.Specifications(call.Main)
            let sides = TestCommand.Sides(text) is { Count: > 1 } several ? several : throw Errors.InvalidSyntax(Syntax)
            from side in sides.Skip(1)
            select new Restriction(
                reader.Identified(ModelExpression.Function($"({sides[0]}) - ({side})", workspace)),
                $"{sides[0].Trim()} = {side.Trim()}"
            );
        WaldTest.Run([.. restrictions], reader.Estimates.V, degrees: null, workspace);
    }
}
