namespace PanelScript.Interpreter;

/// <summary>Macros, control flow, prefixes and programs.</summary>
internal static class LanguageCommands
{
    public static CommandEntry[] All =>
        [
            new("display", () => new DisplayCommand()),
            new("local", () => new MacroCommand(isLocal: true)),
            new("global", () => new MacroCommand(isLocal: false)),
            new("macro define", () => new MacroCommand(isLocal: false)),
            new("macro drop", () => new MacroDropCommand()),
            new("macro list", () => new MacroListCommand()),
            new("macro dir", () => new MacroListCommand()),
            new("macro shift", () => new MacroShiftCommand()),
            new("tempvar", () => new TemporaryCommand("tempvar")),
            new("tempname", () => new TemporaryCommand("tempname")),
            new("tempfile", () => new TemporaryCommand("tempfile")),
            new("scalar", () => new ScalarCommand("SCAlar")),
            new("scalar define", () => new ScalarCommand("SCAlar DEfine")),
            new("scalar list", () => new ScalarListCommand()),
            new("scalar dir", () => new ScalarListCommand()),
            new("scalar drop", () => new ScalarDropCommand()),
            new("if", () => new IfCommand()),
            new("else", () => new ElseCommand()),
            new("novarabbrev", () => new AbbreviationCommand(allows: false)),
            new("varabbrev", () => new AbbreviationCommand(allows: true)),
            new("for", () => new ForCommand()),
            new("foreach", () => new ForeachCommand()),
            new("forvalues", () => new ForvaluesCommand()),
            new("while", () => new WhileCommand()),
            new("continue", () => new ContinueCommand()),
            new("do", () => new DoCommand(quiet: false)),
            new("run", () => new DoCommand(quiet: true)),
            new("include", () => new IncludeCommand()),
            new("exit", () => new ExitCommand()),
            new("error", () => new ErrorCommand()),
            new("version", () => new VersionCommand()),
            new("quietly", () => new QuietlyCommand()),
            new("noisily", () => new NoisilyCommand()),
            new("capture", () => new CaptureCommand()),
            new("by", () => new ByCommand("by")),
            new("bysort", () => new ByCommand("BYSort", sorts: true)),
            new("qby", () => new ByCommand("qby", quiet: true)),
            new("qbys", () => new ByCommand("qbys", sorts: true, quiet: true)),
        ];
}
