namespace PanelScript.Interpreter;

internal sealed class FileCommand : ICommand
{
    private static readonly Option<bool> Read = Option.Flag("Read", "open for reading");
    private static readonly Option<bool> Write = Option.Flag("Write", "open for writing");

    public CommandSyntax Syntax { get; } =
        new("file", "Read and write text files")
        {
            Takes = Parts.Text,
            Usage = "open handle using filename | write handle directives | read handle macro_name | close handle|_all",
            Options = [Read, Write, OpenFiles.Replace, OpenFiles.Append, Option.Flag("Text", "accepted")],
            Examples =
            [
                "file open out using note.txt, write replace",
                "file write out \"pi is \" %4.2f (_pi) _n",
                "file close out",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (Lexical.SplitName(call.Main).Name == "open")
            _ = new OptionValues(Syntax.Options, Clauses.Split(call.Main).Options);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var files = workspace.State<OpenFiles>();
        var (action, tail) = Lexical.SplitName(call.Main);
        var (name, rest) = Lexical.SplitName(tail);
        if (action == "open")
            files.Handles[name] = files.Handles.ContainsKey(name)
                ? throw new ScriptError(110, $"file handle {name} already exists")
                : Open(Clauses.Split(rest), workspace);
        else if (action == "close" && name == "_all")
            files.Clear();
        else if (action == "close")
            Close(name, files);
        else if (Keyword.Abbreviates(action, "write", 1))
            Handle<TextWriter>(name, files).Write(new DisplayLine(rest, verbatim: true).Render(workspace));
        else if (Keyword.Abbreviates(action, "read", 1))
        {
            var line = Handle<TextReader>(name, files).ReadLine();
            workspace.Frame.Locals[rest] = line ?? "";
            workspace.R = new() { ["eof"] = line is null ? 1 : 0 };
        }
        else
            throw Errors.InvalidSyntax(Syntax);
    }

    private static void Close(string name, OpenFiles files)
    {
        Handle<IDisposable>(name, files).Dispose();
        files.Handles.Remove(name);
    }

    private static T Handle<T>(string name, OpenFiles files)
        where T : class =>
        (files.Handles.GetValueOrDefault(name) ?? throw Errors.NotFound($"file handle {name}")) as T
        ?? throw new ScriptError(
            609,
            $"file handle {name} is not open for {(typeof(T) == typeof(TextReader) ? "reading" : "writing")}"
        );

    private IDisposable Open(Clauses clauses, Workspace workspace)
    {
        var (name, options) = (
            Lexical.Unquote(clauses.Using ?? throw Errors.Required("using")),
            new OptionValues(Syntax.Options, clauses.Options)
        );
        return (options.OneOf(Read, Write) ?? throw Errors.Invalid("option read or write required")) == Write
            ? OpenFiles.Create(workspace.PathToWrite(name), name, options)
            : new StringReader(TextCodec.DecodeFile(File.ReadAllBytes(EraseCommand.Existing(name, workspace))));
    }
}
