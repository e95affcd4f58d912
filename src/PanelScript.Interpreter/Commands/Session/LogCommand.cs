namespace PanelScript.Interpreter;

internal sealed class LogCommand : ICommand
{
    private const string Unnamed = "<unnamed>";
    private static readonly Option<bool> Text = Option.Flag(
        "Text",
        "the default extension is .log in place of .smcl; a log is always plain text"
    );
    private static readonly Option<bool> Smcl = Option.Flag("Smcl", "accepted with a note; a log is always plain text");
    private static readonly Option<bool> NoMessage = Option.Flag("nomsg", "print no heading when the log opens");
    private static readonly Option<string?> Name = Option.NewName("name", "name the log, so that several can be open", "logname");

    public CommandSyntax Syntax { get; } =
        new("log", "Copy the output to a file")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "[close | on | off | query [logname | _all]]",
            Options =
            [
                OpenFiles.Replace,
                OpenFiles.Append,
                Text,
                Smcl,
                NoMessage,
                Name,
            ],
            Examples = ["log using session.log, replace", "log close"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (logs, output) = (workspace.State<OpenFiles>().Logs, workspace.Output);
        if (call.Using is { } file)
        {
            var (name, path) = (call.Get(Name) ?? Unnamed, workspace.PathToWrite(file, call.Has(Text) ? ".log" : ".smcl"));
            if (logs.ContainsKey(name))
                throw new ScriptError(604, "log file already open", "put capture log close before it");
            output.Logs.Add((logs[name] = (path, OpenFiles.Create(path, file, call))).Writer);
            if (!call.Has(NoMessage))
                Announce(name, path, "opened", output);
            if (call.Has(Smcl))
                output.Line("(note: the log is plain text, with no SMCL)");
            return;
        }

        var (action, chosen) = Lexical.SplitName(call.Main);
        List<string> names = chosen == "_all" ? [.. logs.Keys] : [chosen == "" ? Unnamed : chosen];
        if (action is "" or "query")
        {
            workspace.R = logs.TryGetValue(names.FirstOrDefault(""), out var open)
                ? new() { Macros = { ["filename"] = open.Path } }
                : new();
            output.Line(open.Path ?? "(closed)");
            return;
        }
        var closes = Keyword.Abbreviates(action, "close", 1);
        if (!closes && action is not ("on" or "off" or "of"))
            throw Errors.InvalidSyntax(Syntax);
        foreach (var name in names)
        {
            var (path, writer) = logs.TryGetValue(name, out var log) ? log : throw new ScriptError(606, "no log file open");
            Announce(
                name,
                path,
                closes ? "closed"
                    : action == "on" ? "resumed"
                    : "paused",
                output
            );
            output.Logs.Remove(writer);
            if (action == "on")
                output.Logs.Add(writer);
            if (closes && logs.Remove(name))
                writer.Dispose();
        }
    }

    private static void Announce(string name, string path, string happening, OutputSink output) =>
        output.Line(
            $"      name:  {name}\n       log:  {path}\n  log type:  "
                + $"text\n{happening,7} on:  {DateTime.Now:d MMM yyyy, HH:mm:ss}"
        );
}
