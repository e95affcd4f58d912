using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>
/// Reads the command line, and runs what it asks for. Input and errors are opened only if needed, which saves start-up time.
/// </summary>
internal sealed class Launcher(TextWriter screen, Func<TextReader> input, Func<TextWriter> errors)
{
    private const int Success = 0,
        CommandFailed = 1,
        WrongCall = 2;

    private const string Usage = """
        usage: panelscript FILE.do [ARG ...]        run a do-file
               panelscript -e CMD [-e CMD ...]      run commands
               panelscript -b do FILE [ARG ...]     run a do-file, and write its output to FILE.log
               panelscript --check FILE.do ...      run nothing; list what could not be run
               panelscript                          read commands from the terminal or standard input
               panelscript --install-kernel         register the kernel for Jupyter notebooks
               panelscript --lsp                    serve an editor on standard input and output
               panelscript --help | --version

        The exit code is 0 on success, 1 when a command fails, and 2 for a wrong call.
        """;

    /// <summary>The working directory; the process's if null.</summary>
    public string? Directory { get; init; }

    public Shutdown Shutdown { get; init; } = new();

    public static string Version => typeof(Launcher).Assembly.GetName().Version!.ToString(3);

    public int Run(string[] arguments) =>
        arguments switch
        {
            [] => InSession(screen, session => Repl.Run(session, input(), screen)),
            ["-h" or "--help"] => Print(Usage),
            ["--version"] => Print($"PanelScript {Version}"),
            ["-q", .. var rest] => Run(rest),
            ["-e", ..] => RunCommands(arguments),
            ["-b", "do", var file, .. var rest] => RunBatch(file, rest),
            ["-b", not "do" and var file, .. var rest] => RunBatch(file, rest),
            ["do", var file, .. var rest] => RunFile(file, rest, screen),
            ["--check", _, ..] => Check(arguments[1..]),
            [SlurmTask.Argument, var folder] => RunSlurmTask(folder),
            ["--install-kernel"] => InstallKernel(),
            [NotebookKernel.Argument, var connectionFile, ..] => RunKernel(connectionFile),
            ["--lsp"] or ["--lsp", "--stdio", ..] => ServeEditor(),
            ["--install-kernel" or "--lsp", ..] => Refuse($"{arguments[0]} takes no arguments"),
            [NotebookKernel.Argument] => Refuse($"{arguments[0]} is for Jupyter to call; run panelscript --install-kernel"),
            ["-b" or "--check", ..] => Refuse($"{arguments[0]} needs a do-file"),
            [['-', ..] unknown, ..] => Refuse($"unknown option {unknown}"),
            [var file, .. var rest] => RunFile(file, rest, screen),
        };

    private int InstallKernel()
    {
        try
        {
            return Print($"Installed the kernel in {KernelInstaller.Install()}\nIn a notebook, choose the kernel PanelScript.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or Data.DataException)
        {
            return Fail($"the kernel was not installed: {exception.Message}\nJUPYTER_DATA_DIR names another folder for it");
        }
    }

    private int RunKernel(string connectionFile) =>
        ProgressScreen.Waiting(screen, () => NotebookKernel.Run(connectionFile, Directory, Shutdown)) is { } problem
            ? Fail(problem)
            : Success;

    private int ServeEditor() =>
        ProgressScreen.Waiting(screen, () =>
            LanguageServer.Run(Console.OpenStandardInput(), Console.OpenStandardOutput(), errors())
        );

    private int RunSlurmTask(string folder)
    {
        using var stop = new CancellationTokenSource();
        return Shutdown.Around(
            new(Interrupt: () => false, stop.Cancel, IsBusy: () => true),
            () => SlurmTask.Run(folder, BuiltIns.Commands, screen, stop.Token) ? Success : CommandFailed
        );
    }

    private int RunCommands(string[] arguments)
    {
        var commands = new string[arguments.Length / 2];
        for (var i = 0; i < arguments.Length; i += 2)
        {
            if (arguments[i] != "-e" || i + 1 == arguments.Length)
                return Refuse("each command needs its own -e, and quotes around it");
            commands[i / 2] = arguments[i + 1];
        }
        return InSession(screen, session => session.Run(string.Join('\n', commands)));
    }

    private int RunFile(string file, string[] arguments, TextWriter output) =>
        Exists(file) ? InSession(output, session => session.RunFile(file, arguments)) : Refuse($"file {file} not found");

    private int RunBatch(string file, string[] arguments)
    {
        if (!Exists(file))
            return Refuse($"file {file} not found");
        var name = Path.GetFileNameWithoutExtension(file) + ".log";
        try
        {
            using var log = new StreamWriter(Path.Combine(Directory ?? "", name));
            return RunFile(file, arguments, log);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Fail($"cannot write {name}: {exception.Message}");
        }
    }

    private int Check(string[] files)
    {
        if (Array.Find(files, file => !Exists(file)) is { } absent)
            return Refuse($"file {absent} not found");
        var problems = 0;
        foreach (var file in files)
        {
            using var workspace = new Workspace(BuiltIns.Commands, TextWriter.Null, Directory);
            var checker = new Checker(workspace);
            checker.CheckFile(file);
            foreach (var finding in checker.Findings.Concat(checker.Notes))
                screen.WriteLine(finding);
            screen.WriteLine($"{file}: {checker.Summary}");
            problems += checker.Findings.Count;
        }
        return problems == 0 ? Success : CommandFailed;
    }

    private bool Exists(string file) =>
        Path.Combine(Directory ?? "", file) is var path && (File.Exists(path) || File.Exists(path + ".do"));

    private int InSession(TextWriter output, Func<Session, int> run)
    {
        using var workspace = new Workspace(BuiltIns.Commands, output, Directory);
        if (output is ProgressScreen)
            (workspace.Output.IsTerminal, workspace.Output.Width) = (true, () => Console.WindowWidth);
        var session = new Session(workspace);
        return Shutdown.Around(
            new(session.Interrupt, session.End, () => session.IsBusy),
            () => run(session) == 0 ? Success : CommandFailed
        );
    }

    private int Print(string text)
    {
        screen.WriteLine(text);
        return Success;
    }

    private int Fail(string problem)
    {
        errors().WriteLine($"panelscript: {problem}");
        return CommandFailed;
    }

    private int Refuse(string problem)
    {
        errors().WriteLine($"panelscript: {problem}\n\n{Usage}");
        return WrongCall;
    }
}
