namespace PanelScript.Interpreter;

/// <summary>Programs, their arguments and results, and checks.</summary>
internal static class ProgrammingCommands
{
    public static CommandEntry[] All =>
        [
            new("program", () => new ProgramCommand("PRogram")),
            new("program define", () => new ProgramCommand("PRogram DEfine")),
            new("program drop", () => new ProgramDropCommand()),
            new("program list", () => new ProgramListCommand()),
            new("program dir", () => new ProgramListCommand()),
            new("adopath", () => new AdopathCommand()),
            new("which", () => new WhichCommand()),
            new("args", () => new ArgsCommand()),
            new("syntax", () => new SyntaxCommand()),
            new("marksample", () => new MarksampleCommand()),
            new("mark", () => new MarkCommand()),
            new("markout", () => new MarkoutCommand()),
            new("gettoken", () => new GettokenCommand()),
            new("tokenize", () => new TokenizeCommand()),
            new("unab", () => new UnabCommand("unab")),
            new("tsunab", () => new UnabCommand("tsunab")),
            new("fvunab", () => new UnabCommand("fvunab")),
            new("numlist", () => new NumlistCommand()),
            new("levelsof", () => new LevelsofCommand()),
            new("levels", () => new LevelsofCommand()),
            new("assert", () => new AssertCommand()),
            new("confirm", () => new ConfirmCommand()),
            new("return", () => new ReturnCommand('r')),
            new("ereturn", () => new ReturnCommand('e')),
            new("sreturn", () => new ReturnCommand('s')),
            new("ereturn post", () => new EreturnPostCommand()),
            new("ereturn repost", () => new EreturnRepostCommand()),
        ];
}
