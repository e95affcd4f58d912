namespace PanelScript.Interpreter;

/// <summary>Settings, timers, folders, logs and text files.</summary>
internal static class SessionCommands
{
    public static CommandEntry[] All =>
        [
            new("set", () => new SetCommand()),
            new("timer", () => new TimerCommand()),
            new("sleep", () => new SleepCommand()),
            new("cd", () => new CdCommand()),
            new("chdir", () => new CdCommand()),
            new("pwd", () => new PwdCommand()),
            new("mkdir", () => new MkdirCommand()),
            new("rmdir", () => new RmdirCommand()),
            new("dir", () => new DirCommand()),
            new("ls", () => new DirCommand()),
            new("erase", () => new EraseCommand()),
            new("rm", () => new EraseCommand()),
            new("type", () => new TypeCommand()),
            new("shell", () => new ShellCommand()),
            new("_dots", () => new DotsCommand()),
            new("log", () => new LogCommand()),
            new("file", () => new FileCommand()),
            new("more", () => new IdleCommand("more")),
            new("mata", () => new MataCommand()),
            new("cls", () => new ClsCommand()),
            new("discard", () => new IdleCommand("discard")),
            .. WindowCommand.All,
        ];
}
