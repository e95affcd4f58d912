namespace PanelScript.Commands.Reports;

internal sealed class GraphSaveCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file");

    public CommandSyntax Syntax { get; } =
        new("GRaph save", "Save a graph for graph use and graph combine")
        {
            Needs = Parts.Anything,
            Usage = "[name] filename",
            Options = [Replace, Option.Flag("asis", "accepted; a saved graph is always as it was")],
            Examples = ["sysuse wagepan, clear", "histogram lwage", "graph save wages, replace", "graph use wages"],
        };

    public static void Save(Figure figure, string file, bool replace, Workspace workspace)
    {
        FigureFile.Write(figure, workspace.PathToWrite(file, ".gph"), replace);
        workspace.Output.Line($"(file {file}{(Path.HasExtension(file) ? "" : ".gph")} saved)");
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (store, words) = (workspace.State<GraphStore>(), Lexical.Words(call.Main));
        if (words.Count is not (1 or 2))
            throw Errors.InvalidSyntax(Syntax);
        Save(store[words.Count == 2 ? words[0] : store.Current], words[^1], call.Has(Replace), workspace);
    }
}

internal sealed class GraphUseCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("GRaph use", "Read a graph that graph save wrote")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [.. GraphOptions.OfFigure, .. GraphRequest.Cosmetic],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (figure, request) = (
            FigureFile.Read(workspace.PathOf(Lexical.Unquote(call.Main), ".gph")),
            new GraphRequest(workspace)
        );
        GraphOptions.Finish(GraphOptions.Titled(figure, call, request), call, request);
    }
}

internal sealed class GraphDisplayCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("GRaph DIsplay", "Make a graph the current one, perhaps at another size")
        {
            Takes = Parts.Anything,
            Usage = "[name]",
            Options = [GraphOptions.Width, GraphOptions.Height, .. GraphRequest.Cosmetic],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (store, request) = (workspace.State<GraphStore>(), new GraphRequest(workspace));
        var name = call.Main == "" ? store.Current : call.Main;
        store.Show(name, GraphOptions.Sized(store[name], request.Noted(call)), workspace);
        request.WriteNote();
    }
}

internal sealed class GraphDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("GRaph drop", "Forget graphs") { Needs = Parts.Anything, Usage = "names | _all" };

    public void Run(Invocation call, Workspace workspace)
    {
        var graphs = workspace.State<GraphStore>().Graphs;
        var names = Lexical
            .Words(call.Main)
            .SelectMany(word =>
                graphs.Keys.Where(name => word == "_all" || VarlistBinding.Fits(word, name)).ToList() is var found
                && (found.Count > 0 || word is "_all" or "*")
                    ? found
                    : throw Errors.NotFound($"graph {word}")
            )
            .ToList();
        foreach (var name in names)
            graphs.Remove(name);
    }
}

/// <param name="verb">copy or rename.</param>
internal sealed class GraphCopyCommand(string verb) : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite a graph of the new name");

    public CommandSyntax Syntax { get; } =
        new($"GRaph {verb}", $"Give a graph in memory {(verb == "copy" ? "a second" : "another")} name")
        {
            Needs = Parts.Anything,
            Usage = "[old] new",
            Options = [Replace],
            Examples = ["sysuse wagepan, clear", "histogram lwage", $"graph {verb} wages, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (store, names) = (workspace.State<GraphStore>(), Lexical.Words(call.Main));
        if (names.Count is not (1 or 2) || !Lexical.IsName(names[^1]))
            throw Errors.InvalidSyntax(Syntax);
        var old = names.Count == 2 ? names[0] : store.Current;
        var figure = store[old];
        if (store.Graphs.ContainsKey(names[^1]) && !call.Has(Replace))
            throw new ScriptError(110, $"graph {names[^1]} already exists", "add the option replace");

        // The new name takes the old one's place, so that the current graph stays the same.
        if (old != names[^1])
        {
            store.Graphs.Remove(names[^1]);
            store.Graphs.Insert(store.Graphs.IndexOf(old), names[^1], figure);
            if (verb == "rename")
                store.Graphs.Remove(old);
        }
    }
}

internal sealed class GraphDirCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("GRaph dir", "List the graphs in memory");

    public void Run(Invocation call, Workspace workspace)
    {
        workspace.R = new() { Macros = { ["list"] = string.Join(' ', workspace.State<GraphStore>().Graphs.Keys) } };
        workspace.Output.Line(workspace.R.Macros["list"]);
    }
}

/// <summary>graph close and graph set, which concern windows and fonts.</summary>
internal sealed class GraphWindowCommand(string subcommand) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new($"GRaph {subcommand}", "Accepted with a note; it changes nothing") { Takes = Parts.Text };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Output.Line($"(note: graph {subcommand} has no effect here)");
}
