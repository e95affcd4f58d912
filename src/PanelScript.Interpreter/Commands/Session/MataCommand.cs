using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>Do-files that use xtabond2 or reghdfe open with these housekeeping lines, although they use no Mata.</summary>
internal sealed partial class MataCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("mata", "There is no Mata; its settings, mata clear and mata mlib index are accepted and do nothing")
        {
            Takes = Parts.Text | Parts.Block,
            Usage = ": mata {set ... | clear | mlib index}",
            Examples = ["mata: mata set matafavor speed, permanently"],
        };

    public void Run(Invocation call, Workspace workspace) => Check(call);

    public IEnumerable<Expr> Check(Invocation call) =>
        Housekeeping().IsMatch(call.Main)
            ? []
            : throw new ScriptError(199, "Mata is not part of PanelScript", "the matrix command does linear algebra");

    [GeneratedRegex(@"^:?\s*mata\s+(set\s+mata\w+\s+\w+(\s*,\s*perm\w*)?|clear|mlib\s+index)\s*$")]
    private static partial Regex Housekeeping();
}
