namespace PanelScript.Interpreter;

/// <summary>A command that touches only Stata's windows or installation. It cannot change a number, so a note will do.</summary>
internal sealed class WindowCommand(string spelling, string reason) : ICommand
{
    private const string NoWindows = "PanelScript has no windows",
        NoData = NoWindows + "; browse or list shows the data",
        NoPackages = "PanelScript installs no packages; your own .ado files are found on the adopath",
        NoInstallation = "it concerns Stata's installation",
        NoFile = "no file was written";

    public static CommandEntry[] All =>
        [
            Entry("EDit", NoData),
            Entry("view", NoWindows),
            Entry("DOEDit", NoWindows),
            Entry("WINdow", NoWindows),
            Entry("db", NoWindows),
            Entry("varmanage", NoWindows),
            Entry("seeout", NoWindows + "; the option seeout of outreg2 prints the table"),
            Entry("beep", NoWindows),
            Entry("grstyle", "graphs keep their own look"),
            Entry("pause", "the do-file goes on"),
            Entry("gr_edit", "the graph stays as it was drawn"),
            Entry("net", NoPackages),
            Entry("ssc", NoPackages),
            Entry("ado", NoPackages),
            Entry("adoupdate", NoPackages),
            Entry("findit", "search finds PanelScript's commands"),
            Entry("update", NoInstallation),
            Entry("sysdir", NoInstallation + "; adopath adds a folder of .ado files"),
            Entry("Query", NoInstallation),
            Entry("memory", NoInstallation),
            Entry("about", "panelscript --version names this release"),
            Entry("translate", NoFile + "; logs are plain text already"),
            Entry("translator", NoFile),
            Entry("cmdlog", NoFile),
        ];

    public CommandSyntax Syntax { get; } =
        new(spelling, "Accepted with a note; it concerns Stata's windows or installation")
        {
            Takes = Parts.Text,
            Usage = "[anything]",
            Examples = [spelling.ToLowerInvariant()],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Output.Line($"(note: {Syntax.Name} does nothing here: {reason})");

    private static CommandEntry Entry(string spelling, string reason) =>
        new(spelling.ToLowerInvariant(), () => new WindowCommand(spelling, reason));
}
