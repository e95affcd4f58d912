using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Dynamic binary models with fixed effects.</summary>
internal static class FixedBinaryCommands
{
    public static CommandEntry[] All =>
        [
            new("probitfe", () => BinaryFeCommand.Probit),
            new("logitfe", () => BinaryFeCommand.Logit),
            new("cquadbasic", () => CquadCommand.Basic),
            new("cquadext", () => CquadCommand.Extended),
            new("cquadequ", () => CquadCommand.EqualPairs),
            new("cquadpseudo", () => CquadCommand.Pseudo),
        ];
}
