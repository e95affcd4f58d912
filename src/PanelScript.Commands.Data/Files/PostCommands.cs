namespace PanelScript.Commands.Data;

internal sealed class PostFileCommand : ICommand
{
    private static readonly Option<int> Every = Option.Integer("EVery", 0, "write the file after every # posts", min: 1);
    private static readonly Option<bool> AsDouble = Option.Flag("DOUBle", "store numbers as double unless a type is given");

    public CommandSyntax Syntax { get; } =
        new("postfile", "Start a .dta file that post adds rows to")
        {
            Needs = Parts.Anything | Parts.Using,
            Usage = "postname newvarlist",
            Options = [DataFiles.Replace, Every, AsDouble],
            Examples =
            [
                "postfile results str10 name double(b se) using results, replace",
                "post results (\"educ\") (.07) (.01)",
                "postclose results",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, list) = Lexical.SplitName(call.Main);
        var open = workspace.State<PostFiles>().Open;
        if (open.ContainsKey(name))
            throw new ScriptError(110, $"post {name} already exists", $"postclose {name} or postutil clear frees the name");
        var outline = PostedRows.Outline(list, call.Get(AsDouble) ? StorageType.Double : workspace.Settings.DefaultType);
        var path = workspace.PathToWrite(call.Using!, ".dta");
        AtomicFile.RequireWritable(path, call.Get(DataFiles.Replace));
        open[name] = new(path, outline, call.Get(DataFiles.Replace), call.Get(Every));
    }
}

internal sealed class PostCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("post", "Add a row to a postfile") { Needs = Parts.Text, Usage = "postname (exp) (exp) ..." };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, rest) = Lexical.SplitName(call.Main);
        var file = workspace.State<PostFiles>().Named(name);
        file.Add(PostedRows.Evaluate(rest, file.Variables, workspace));
    }
}

internal sealed class PostCloseCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("POSTCLOSe", "Write a postfile and close it") { Needs = Parts.Anything, Usage = "postname" };

    public void Run(Invocation call, Workspace workspace)
    {
        var files = workspace.State<PostFiles>();
        files.Named(call.Main).Write();
        files.Open.Remove(call.Main);
    }
}

internal sealed class PostUtilCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("postutil", "List the open postfiles, or abandon them") { Needs = Parts.Anything, Usage = "dir | clear" };

    public void Run(Invocation call, Workspace workspace)
    {
        var files = workspace.State<PostFiles>();
        if (call.Main == "clear")
            files.Clear();
        else if (call.Main != "dir")
            throw Errors.InvalidSyntax(Syntax);
        else if (files.Open.Count == 0)
            workspace.Output.Line("(no open postfiles)");
        foreach (var (name, file) in files.Open)
            workspace.Output.Line($"{name,-16} {file.Path}");
    }
}
