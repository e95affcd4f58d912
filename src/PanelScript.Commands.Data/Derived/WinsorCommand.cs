namespace PanelScript.Commands.Data;

internal sealed class WinsorCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the new variable") with { IsRequired = true };
    private static readonly Option<double> Share = Option.Real("P", 0, "the share of values to change in each tail", 0, 0.5);
    private static readonly Option<int> Count = Option.Integer("H", 0, "the number of values to change in each tail", min: 1);
    private static readonly Option<bool> LowOnly = Option.Flag("LOWonly", "change only the lower tail");
    private static readonly Option<bool> HighOnly = Option.Flag("HIGHonly", "change only the upper tail");

    public CommandSyntax Syntax { get; } =
        new("winsor", "Replace a variable's most extreme values by the next ones inwards")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Generate, Share, Count, LowOnly, HighOnly],
            Examples = ["sysuse wagepan, clear", "winsor lwage, generate(tamed) p(.01)"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(LowOnly, HighOnly);
        return call.OneOf(Share, Count) is null ? throw Errors.Invalid("option p() or h() required") : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var source = workspace.Variable(call.Varlist);
        var selection = Selection.Of(call, workspace).Complete(source.NumberArray);
        var sorted = new WeightedSample(source.NumberArray, selection).Sorted;
        var tail = call.Has(Count) ? call.Get(Count) : (int)(call.Get(Share) * sorted.Length);
        if (tail == 0 || 2L * tail >= sorted.Length)
            throw Errors.Invalid($"{tail} of {sorted.Length} values cannot be changed in each tail");
        var (low, high) = (sorted[call.Has(HighOnly) ? 0 : tail], sorted[^(call.Has(LowOnly) ? 1 : tail + 1)]);
        var target = workspace.Data.Add(source.CopyIn(selection.Rows, call.Get(Generate)!));
        target.Set(selection.Rows, Array.ConvertAll(selection.Rows, row => Math.Clamp(source.NumberArray[row], low, high)));
    }
}
